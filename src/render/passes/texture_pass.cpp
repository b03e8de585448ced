#include "render/passes/texture_pass.hpp"

#include "render/passes/surface_ink.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kTam{{"surface/surface.vert", "texture/tam.frag"}};
const ProgramRecipe kVertexLitTam{{"texture/tam_vertex_lit.vert", "texture/tam_vertex_lit.frag"}};
const ProgramRecipe kHalftone{{"surface/surface.vert", "texture/halftone.frag"}};
const ProgramRecipe kGatherTam{{"fullscreen.vert", "gather/gather_tam.frag"}};

/// Fills the uniform of shaders/texture/tiling.glsl. Zooming leaves a texture where it is on the surface.
const ProgramRecipe& withTiling(const ProgramRecipe& recipe, const Frame& frame, const Tiling& tiling) {
    constexpr GLint kLocation = 8;
    const float pixelsPerUv = frame.view.pixelsPerUnit / frame.settings.cameraZoom;
    const glm::vec2 tilesPerUv = pixelsPerUv / tiling.tilePixels;
    glProgramUniform4f(frame.program(recipe).id(), kLocation, tilesPerUv.x, tilesPerUv.y,
                       pixelsPerUv * tiling.finestZoom, tiling.alongWeight);
    return recipe;
}

}  // namespace

const ProgramRecipe& TexturePass::bindTechnique(const Frame& frame) {
    const Settings& settings = frame.settings;
    switch (settings.technique) {
        case Technique::LineWidth: return withTiling(kHalftone, frame, lines_.bindLines(frame));
        case Technique::StrokeMap: return withTiling(kHalftone, frame, strokeMap_.bindStrokeMap(frame));
        default:
            return withTiling(settings.tamLighting == TamLighting::Vertex ? kVertexLitTam : kTam, frame,
                              tam_.bind(frame));
    }
}

void TexturePass::draw(const Frame& frame, const GpuSurface& surface, Target& ink) {
    inkSurface(frame, bindTechnique(frame), surface, ink);
}

const ProgramRecipe& TexturePass::bindStrokeSource(const Frame& frame) {
    return withTiling(kGatherTam, frame, tamLists_.bind(frame.settings));
}

}  // namespace tamiss

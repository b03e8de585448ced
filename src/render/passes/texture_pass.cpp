#include "render/passes/texture_pass.hpp"

#include "render/passes/surface_ink.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kTam{{"surface/surface.vert", "texture/tam.frag"}};
const ProgramRecipe kVertexLitTam{{"texture/tam_vertex_lit.vert", "texture/tam_vertex_lit.frag"}};
const ProgramRecipe kHalftone{{"surface/surface.vert", "texture/halftone.frag"}};
const ProgramRecipe kGatherTam{{"fullscreen.vert", "gather/gather_tam.frag"}};

/// Adds the uniform of shaders/texture/tiling.glsl. Zooming leaves a texture where it is on the surface.
BoundProgram withTiling(const ProgramRecipe& recipe, const Frame& frame, const TiledTextures& textures) {
    const Tiling& tiling = textures.tiling;
    const float pixelsPerUv = frame.view.pixelsPerUnit / orbitOf(frame.settings).zoom;
    const glm::vec2 tilesPerUv = pixelsPerUv / tiling.tilePixels;
    const glm::vec4 packed(tilesPerUv, pixelsPerUv * tiling.finestZoom, tiling.alongWeight);
    return {recipe, textures.inputs + gl::Inputs{{"tiling", packed}}};
}

}  // namespace

BoundProgram TexturePass::technique(const Frame& frame) {
    const Settings& settings = frame.settings;
    switch (settings.technique) {
        case Technique::LineWidth: return withTiling(kHalftone, frame, lines_.lines(frame));
        case Technique::StrokeMap: return withTiling(kHalftone, frame, strokeMap_.strokes(frame));
        default:
            return withTiling(settings.tamLighting == TamLighting::Vertex ? kVertexLitTam : kTam, frame,
                              tam_.textures(frame));
    }
}

void TexturePass::draw(const Frame& frame, const GpuSurface& surface, Target& ink) {
    inkSurface(frame, technique(frame), surface, ink);
}

BoundProgram TexturePass::strokeSource(const Frame& frame) {
    return withTiling(kGatherTam, frame, tamLists_.textures(frame.settings));
}

}  // namespace tamiss

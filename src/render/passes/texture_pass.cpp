#include "render/passes/texture_pass.hpp"

#include "render/passes/surface_ink.hpp"
#include "settings/conditions.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kTam{{"surface/surface.vert", "texture/tam.frag"}};
const ProgramRecipe kVertexLitTam{{"texture/tam_vertex_lit.vert", "texture/tam_vertex_lit.frag"}};
const ProgramRecipe kHalftone{{"surface/surface.vert", "texture/halftone.frag"}};
const ProgramRecipe kGatherTam{{"fullscreen.vert", "gather/gather_tam.frag"}};

/// Neither zooming nor walking may move a texture on the surface.
float steadyPixelsPerUnit(const Frame& frame) {
    if (hasOrbitCamera(frame.settings))
        return frame.view.pixelsPerUnit / frame.settings.cameraZoom.value_or(1);
    // A camera among the model's parts sees them about as an orbit does at a zoom of 3.
    constexpr float kPicturesPerRadius = 1.5F;
    return kPicturesPerRadius * static_cast<float>(frame.view.size.y);
}

/// Adds the uniform of shaders/texture/tiling.glsl.
BoundProgram withTiling(const ProgramRecipe& recipe, const Frame& frame, const TiledTextures& textures) {
    const Tiling& tiling = textures.tiling;
    const float pixelsPerUv = steadyPixelsPerUnit(frame);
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

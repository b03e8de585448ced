#include "render/passes/light_pass.hpp"

#include <glm/common.hpp>

#include "base/image_reader.hpp"
#include "render/resources/image_texture.hpp"
#include "settings/conditions.hpp"

namespace tamiss {
namespace {

glm::vec4 rectangleInLight(const Bounds& box, const Lighting& lighting) {
    // The tangent of 80 degrees. A wider lamp would have no texels left for the middle of the view.
    constexpr float kWidestLamp = 5.7F;
    if (lighting.source.w > 0) return kWidestLamp * glm::vec4(-1, -1, 1, 1);
    const glm::mat4& lightFromWorld = lighting.lightFromWorld;
    const glm::vec2 middle = lightFromWorld * glm::vec4((box.low + box.high) / 2.0F, 1);
    glm::vec2 half(0);
    for (int axis = 0; axis < 3; ++axis)
        half += glm::abs(glm::vec2(lightFromWorld[axis])) * (box.high[axis] - box.low[axis]) / 2.0F;
    constexpr float kLeastHalf = 1e-3F;  // a flat model may be lit edge-on
    return glm::clamp(glm::vec4(middle - half - kLeastHalf, middle + half + kLeastHalf), -1.0F, 1.0F);
}

/// A texel is so many times the error of a coarse mesh, so that the offsets of lighting.glsl cover that.
constexpr float kTexelsPerError = 1.35F;

const ProgramRecipe kFitShadow{{"surface/fit_shadow.comp"}};
const ProgramRecipe kShadow{{"surface/shadow.vert"}};

gl::Texture indicationFrom(const std::string& path) {
    const GreyImage image = path.empty() ? GreyImage({1, 1}) : readGreyImage(path);
    return textureOf("indication", resized(image, glm::min(image.size, 512), true), GL_REPEAT);
}

}  // namespace

std::optional<size_t> coarseCastersFor(const Frame& frame) {
    if (!hasOrbitCamera(frame.settings)) return std::nullopt;
    const float span = std::min(frame.view.size.x, frame.view.size.y) / frame.view.pixelsPerUnit;
    const float texel = std::min(span, 2.0F) / static_cast<float>(frame.settings.lightShadowResolution);
    std::optional<size_t> coarsest;
    for (size_t level = 0; level < kCasterErrors.size(); ++level) {
        if (kTexelsPerError * kCasterErrors[level] <= texel) coarsest = level;
    }
    return coarsest;
}

LightPass::LightPass() : indication_(indicationFrom("")) {
    makeShadowMap({1, 1});
}

void LightPass::makeShadowMap(glm::ivec2 size) {
    shadowMap_ = gl::Texture("shadow map", GL_DEPTH_COMPONENT32F, gl::Rectangle{size});
    shadowTarget_ = gl::Framebuffer("shadow map", {}, &shadowMap_);
}

void LightPass::drawShadows(const Frame& frame, const GpuSurface& surface, const FrameUniforms& uniforms) {
    const int resolution = frame.settings.lightShadowResolution;
    const glm::ivec2 size((hasOrbitCamera(frame.settings) ? 1 : kMostCascades) * resolution, resolution);
    if (shadowMap_.size() != size) makeShadowMap(size);
    const int cascades = std::min(frame.lighting.cascades, size.x / resolution);
    const std::optional<size_t> coarse = surface.shown().coarseCasters;
    gl::dispatch(
        frame.program(kFitShadow),
        frame.inputs + gl::Inputs{{"casters", rectangleInLight(surface.hull().bounds(), frame.lighting)},
                                  {"cascades", cascades},
                                  {"finestTexel", coarse ? kTexelsPerError * kCasterErrors[*coarse] : 0.0F},
                                  {"drawn", glm::vec4(frame.drawnCells(1, 0, frame.view.size))},
                                  {"FittedShadow", &shadowFit_}},
        size.x / resolution, GL_BUFFER_UPDATE_BARRIER_BIT);
    uniforms.takeShadowFits(shadowFit_);
    gl::clearDepth(shadowTarget_);
    for (int cascade = 0; cascade < cascades; ++cascade) {
        surface.draw({.target = shadowTarget_,
                      .program = frame.program(kShadow),
                      .vertices = surface.vertices(),
                      .inputs = frame.inputs + gl::Inputs{{"cascade", cascade}},
                      .depth = gl::Depth::TestAndWrite,
                      .scissor = resolution * glm::ivec4(cascade, 0, cascade + 1, 1)},
                     Faces::Casters);
    }
}

gl::Inputs LightPass::inputs(const Settings& settings) {
    if (indicationPath_ != settings.toneIndicationImage) {
        indication_ = indicationFrom(settings.toneIndicationImage);
        indicationPath_ = settings.toneIndicationImage;
    }
    return {{"shadowMap", &shadowMap_}, {"indicationImage", &indication_}};
}

}  // namespace tamiss

#include "render/passes/light_pass.hpp"

#include <glm/common.hpp>

#include "base/image_reader.hpp"
#include "render/resources/image_texture.hpp"

namespace tamiss {
namespace {

glm::vec4 rectangleInLight(const Bounds& box, const glm::mat4& lightFromWorld) {
    const glm::vec2 middle = lightFromWorld * glm::vec4((box.low + box.high) / 2.0F, 1);
    glm::vec2 half(0);
    for (int axis = 0; axis < 3; ++axis)
        half += glm::abs(glm::vec2(lightFromWorld[axis])) * (box.high[axis] - box.low[axis]) / 2.0F;
    constexpr float kLeastHalf = 1e-3F;  // a flat model may be lit edge-on
    return glm::clamp(glm::vec4(middle - half - kLeastHalf, middle + half + kLeastHalf), -1.0F, 1.0F);
}

const ProgramRecipe kFitShadow{{"surface/fit_shadow.comp"}};
const ProgramRecipe kShadow{{"surface/shadow.vert"}};

gl::Texture indicationFrom(const std::string& path) {
    const GreyImage image = path.empty() ? GreyImage({1, 1}) : readGreyImage(path);
    return textureOf("indication", resized(image, glm::min(image.size, 512), true), GL_REPEAT);
}

}  // namespace

LightPass::LightPass() : indication_(indicationFrom("")) {
    makeShadowMap(1);
}

void LightPass::makeShadowMap(int resolution) {
    shadowMap_ = gl::Texture("shadow map", GL_DEPTH_COMPONENT32F, glm::ivec2(resolution));

    shadowTarget_ = gl::Framebuffer("shadow map", {}, &shadowMap_);
}

void LightPass::drawShadows(const Frame& frame, const GpuSurface& surface, const FrameUniforms& uniforms) {
    const int resolution = frame.settings.lightShadowResolution;
    if (shadowMap_.size().x != resolution) makeShadowMap(resolution);
    gl::dispatch(
        frame.program(kFitShadow),
        frame.inputs + gl::Inputs{{"casters", rectangleInLight(surface.bounds(), lightFromWorld(frame))},
                                  {"FittedShadow", &shadowFit_}},
        1, GL_BUFFER_UPDATE_BARRIER_BIT);
    uniforms.takeShadowFit(shadowFit_);
    gl::clearDepth(shadowTarget_);
    surface.draw({.target = shadowTarget_,
                  .program = frame.program(kShadow),
                  .vertices = surface.vertices(),
                  .inputs = frame.inputs,
                  .depth = gl::Depth::TestAndWrite},
                 Faces::Model);
}

gl::Inputs LightPass::inputs(const Settings& settings) {
    if (indicationPath_ != settings.toneIndicationImage) {
        indication_ = indicationFrom(settings.toneIndicationImage);
        indicationPath_ = settings.toneIndicationImage;
    }
    return {{"shadowMap", &shadowMap_}, {"indicationImage", &indication_}};
}

}  // namespace tamiss

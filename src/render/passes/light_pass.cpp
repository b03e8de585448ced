#include "render/passes/light_pass.hpp"

#include <glm/common.hpp>

#include "base/image_reader.hpp"
#include "render/resources/image_texture.hpp"

namespace tamiss {
namespace {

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
    shadowMap_.setSampling(GL_LINEAR, GL_LINEAR, GL_CLAMP_TO_EDGE);
    glTextureParameteri(shadowMap_.id(), GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    shadowTarget_ = gl::Framebuffer("shadow map", {}, &shadowMap_);
}

void LightPass::drawShadows(const Frame& frame, const GpuSurface& surface) {
    const int resolution = frame.settings.lightShadowResolution;
    if (shadowMap_.size().x != resolution) makeShadowMap(resolution);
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

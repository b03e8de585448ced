// What shaders/include/tone.glsl reads: the shadow map and the indication image.
#pragma once

#include "render/frame.hpp"
#include "render/resources/gpu_surface.hpp"

namespace tamiss {

class LightPass {
public:
    LightPass();

    /// Needs the depth pass.
    void drawShadows(const Frame& frame, const GpuSurface& surface, const FrameUniforms& uniforms);
    gl::Inputs inputs(const Settings& settings);

private:
    void makeShadowMap(glm::ivec2 size);

    gl::Buffer shadowFit_{"shadow fit", sizeof(FrameBlock::shadowFits)};
    gl::Texture shadowMap_;
    gl::Framebuffer shadowTarget_;
    std::string indicationPath_;
    gl::Texture indication_;
};

}  // namespace tamiss

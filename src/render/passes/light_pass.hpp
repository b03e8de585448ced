// What shaders/include/tone.glsl reads: the shadow map and the indication image.
#pragma once

#include "render/frame.hpp"
#include "render/resources/gpu_surface.hpp"

namespace tamiss {

/// The coarsest mesh whose shadow the map cannot tell from the model's, if any.
std::optional<size_t> coarseCastersFor(const Frame& frame);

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

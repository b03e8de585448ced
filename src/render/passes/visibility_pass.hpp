// The depth prepass, which also notes the triangle and the region under each pixel.
#pragma once

#include "render/frame.hpp"
#include "render/resources/gpu_surface.hpp"
#include "render/resources/target.hpp"

namespace tamiss {

class VisibilityPass {
public:
    void draw(const Frame& frame, const GpuSurface& surface);

    /// For shaders/include/visibility.glsl.
    gl::Inputs inputs() const;

    /// What the last draw saw at a pixel, counted from the bottom left. Waits for the GPU.
    std::optional<glm::vec3> pointAt(const View& view, glm::ivec2 pixel) const;
    /// Only where there is such a point.
    glm::uvec2 triangleAndTagAt(glm::ivec2 pixel) const;

private:
    Target target_{"visibility", GL_RG32UI};
};

}  // namespace tamiss

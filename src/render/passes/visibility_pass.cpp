#include "render/passes/visibility_pass.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kVisibility{{"surface/visibility.vert", "surface/visibility.frag"}};

}  // namespace

void VisibilityPass::draw(const Frame& frame, const GpuSurface& surface) {
    const gl::Framebuffer& target = target_.framebufferWithDepth(frame.canvas.size);
    gl::clearDepth(target);
    surface.draw({.target = target,
                  .program = frame.program(kVisibility),
                  .vertices = surface.vertices(),
                  .inputs = frame.inputs,
                  .depth = gl::Depth::TestAndWrite},
                 Faces::ModelAndGround);
}

std::optional<glm::vec3> VisibilityPass::pointAt(const View& view, glm::ivec2 pixel) const {
    if (pixel != glm::clamp(pixel, glm::ivec2(0), view.size - 1)) return std::nullopt;
    const float depth = target_.depth().readTexel<float>(pixel, GL_DEPTH_COMPONENT, GL_FLOAT);
    if (depth == 0) return std::nullopt;
    const glm::dvec2 inClip = (2.0 * glm::dvec2(pixel) + 1.0) / glm::dvec2(view.size) - 1.0;
    const glm::dvec4 point = glm::inverse(glm::dmat4(view.clipFromWorld)) * glm::dvec4(inClip, depth, 1);
    return glm::dvec3(point) / point.w;
}

glm::uvec2 VisibilityPass::triangleAndTagAt(glm::ivec2 pixel) const {
    return target_.color().readTexel<glm::uvec2>(pixel, GL_RG_INTEGER, GL_UNSIGNED_INT);
}

gl::Inputs VisibilityPass::inputs() const {
    return {{"visibleTriangles", &target_.color()}, {"visibleDepth", &target_.depth()}};
}

}  // namespace tamiss

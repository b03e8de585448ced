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

gl::Inputs VisibilityPass::inputs() const {
    return {{"visibleTriangles", &target_.color()}, {"visibleDepth", &target_.depth()}};
}

}  // namespace tamiss

#include "render/passes/visibility_pass.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kVisibility{{"surface/visibility.vert", "surface/visibility.frag"}};

}  // namespace

void VisibilityPass::draw(const Frame& frame, const GpuSurface& surface) {
    const gl::Framebuffer& target = target_.framebufferWithDepth(frame.canvas.size);
    gl::clearDepth(target);
    gl::apply({.target = target,
               .program = frame.program(kVisibility),
               .vertices = surface.vertices(),
               .depth = gl::Depth::TestAndWrite});
    surface.drawTriangles();
}

void VisibilityPass::bind() const {
    target_.color().bind(2);
    target_.depth().bind(3);
}

}  // namespace tamiss

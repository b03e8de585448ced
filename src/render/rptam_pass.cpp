#include "render/rptam_pass.hpp"

namespace tamiss {

void drawRptam(const Frame& frame, const GpuSurface& surface, CoverageTexture& coverage, Target& ink) {
    const gl::Framebuffer& target = ink.framebufferWithDepth(frame.canvas.pixels());
    gl::clearColor(target, 0, glm::vec4(0));
    gl::clearDepth(target);
    coverage.bind(frame.settings.hatchRows);

    gl::DrawState state{.target = target,
                        .program = frame.programs[ProgramId::Rptam],
                        .vertices = surface.vertices(),
                        .depth = gl::Depth::TestAndWrite};
    gl::apply(state);
    surface.drawTriangles();

    state.depth = gl::Depth::Test;
    state.blend = gl::Blend::Add;
    gl::apply(state);
    surface.drawLaps();
}

}  // namespace tamiss

#include "render/rptam_pass.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kRptam{{"surface.vert", "rptam.frag"}};
const ProgramRecipe kGather{{"fullscreen.vert", "gather_rptam.frag"}};

}  // namespace

void drawRptam(const Frame& frame, const GpuSurface& surface, CoverageTexture& coverage, Target& ink) {
    const gl::Framebuffer& target = ink.framebufferWithDepth(frame.canvas.pixels());
    gl::clearColor(target, 0, glm::vec4(0));
    gl::clearDepth(target);
    coverage.bind(frame.settings.hatchRows);

    gl::DrawState state{.target = target,
                        .program = frame.program(kRptam),
                        .vertices = surface.vertices(),
                        .depth = gl::Depth::TestAndWrite};
    gl::apply(state);
    surface.drawTriangles();

    state.depth = gl::Depth::Test;
    state.blend = gl::Blend::Add;
    gl::apply(state);
    surface.drawLaps();
}

const ProgramRecipe& bindRptamStrokeSource(const Frame& frame, CoverageTexture& coverage) {
    coverage.bind(frame.settings.hatchRows);
    return kGather;
}

}  // namespace tamiss

#include "render/passes/accumulate_pass.hpp"

#include <cstddef>

namespace tamiss {
namespace {

const ProgramRecipe kAccumulate{{"fit/accumulate.vert", "fit/accumulate.frag"}};

}  // namespace

void accumulateSums(const Frame& frame, const StrokeBuffers& strokes) {
    const SumTargets& sums = strokes.table.sumTargets.value();
    const gl::Framebuffer& target = sums.framebuffer;
    for (int i = 0; i < SumTargets::kCount; ++i) gl::clearColor(target, i, glm::vec4(0));

    const gl::Program& program = frame.program(kAccumulate);
    glProgramUniform2i(program.id(), 0, target.size().x, target.size().y);
    sums.bounds.texels.bind(7);
    gl::apply({.target = target,
               .program = program,
               .vertices = strokes.fragments.vertices,
               .blend = gl::Blend::Add});
    glBlendEquationi(SumTargets::kCount - 1, GL_MAX);
    strokes.drawPoints(offsetof(StrokeCounters, fragmentDraw));
}

}  // namespace tamiss

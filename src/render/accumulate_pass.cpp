#include "render/accumulate_pass.hpp"

#include <cstddef>

namespace tamiss {
namespace {

const ProgramRecipe kAccumulate{{"accumulate.vert", "accumulate.frag"}};

}  // namespace

void accumulateSums(const Frame& frame, const StrokeBuffers& strokes) {
    const gl::Framebuffer& target = strokes.table.sumsTarget;
    for (int i = 0; i < StrokeTable::kSumTargets; ++i) gl::clearColor(target, i, glm::vec4(0));

    const gl::Program& program = frame.program(kAccumulate);
    glProgramUniform2i(program.id(), 0, target.size().x, target.size().y);
    strokes.table.boundsTexels.bind(7);
    gl::apply({.target = target,
               .program = program,
               .vertices = strokes.fragments.vertices,
               .blend = gl::Blend::Add});
    glBlendEquationi(StrokeTable::kSumTargets - 1, GL_MAX);
    glBindBuffer(GL_DRAW_INDIRECT_BUFFER, strokes.counters.id());
    glDrawArraysIndirect(GL_POINTS, reinterpret_cast<const void*>(offsetof(StrokeCounters, fragmentDraw)));
}

}  // namespace tamiss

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

    gl::draw({.target = target,
              .program = frame.program(kAccumulate),
              .vertices = strokes.fragments.vertices,
              .inputs = frame.inputs +
                        gl::Inputs{{"tableSize", target.size()}, {"slotBounds", &sums.bounds.texels}},
              .blend = gl::Blend::Add,
              .maxAttachment = SumTargets::kCount - 1},
             [&] { strokes.drawPoints(offsetof(StrokeCounters, fragmentDraw)); });
}

}  // namespace tamiss

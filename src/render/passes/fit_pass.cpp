#include "render/passes/fit_pass.hpp"

#include <algorithm>
#include <cstddef>

namespace tamiss {
namespace {

const ProgramRecipe kFitLists{{"fit/fit.comp"}};
const ProgramRecipe kFitSums{
    {"fit/fit.vert", "fit/fit.geom"},
    {"segmentX", "segmentY", "segmentWidth", "segmentRangeAndRuler", "segmentKeyAndOpacity"}};

void fitLists(const Frame& frame, const StrokeBuffers& strokes) {
    strokes.fragments.bind();
    strokes.fragments.linkTexels.bind(7);
    // Every driver allows a storage block of this size, which holds over 1.6 million segments.
    constexpr size_t kLargestBlock = size_t{1} << 27;
    glBindBufferRange(GL_SHADER_STORAGE_BUFFER, 5, strokes.table.segments.id(), 0,
                      static_cast<GLsizeiptr>(std::min(strokes.table.segments.bytes(), kLargestBlock)));
    strokes.table.liveSlots.bind(GL_SHADER_STORAGE_BUFFER, 6);
    strokes.counters.bind(GL_SHADER_STORAGE_BUFFER, 7);

    const GLuint program = frame.program(kFitLists).id();
    glProgramUniform1ui(program, 0, strokes.table.strokeCapacity());
    glUseProgram(program);
    glBindBuffer(GL_DISPATCH_INDIRECT_BUFFER, strokes.counters.id());
    glDispatchComputeIndirect(offsetof(StrokeCounters, fitGroups));
    glMemoryBarrier(GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT | GL_COMMAND_BARRIER_BIT |
                    GL_BUFFER_UPDATE_BARRIER_BIT | GL_TRANSFORM_FEEDBACK_BARRIER_BIT);
}

void fitSums(const Frame& frame, const StrokeBuffers& strokes, const gl::Framebuffer& nowhere) {
    const StrokeTable& table = strokes.table;
    const SumTargets& targets = table.sumTargets.value();
    strokes.fragments.parts.front().texels.bind(1);
    targets.bounds.texels.bind(7);
    for (GLuint i = 0; i < targets.sums.size(); ++i) targets.sums[i].bind(8 + i);

    gl::apply({.target = nowhere,
               .program = frame.program(kFitSums),
               .vertices = table.liveVertices,
               .rasterize = false});
    table.segmentFeedback.record([&] { strokes.drawPoints(offsetof(StrokeCounters, strokeDraw)); });
}

}  // namespace

void FitPass::run(const Frame& frame, const VisibilityPass& visibility, const StrokeBuffers& strokes) const {
    visibility.bind();
    strokes.table.slots.texels.bind(0);
    if (frame.settings.gatherMode == GatherMode::Dense) return fitSums(frame, strokes, nowhere_);
    fitLists(frame, strokes);
}

void drawSegments(const Frame& frame, const StrokeBuffers& strokes) {
    if (frame.settings.gatherMode == GatherMode::Dense)
        return glDrawTransformFeedback(GL_POINTS, strokes.table.segmentFeedback.id());
    strokes.drawPoints(offsetof(StrokeCounters, segmentDraw));
}

}  // namespace tamiss

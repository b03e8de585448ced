#include "render/passes/fit_pass.hpp"

#include <algorithm>
#include <cstddef>

namespace tamiss {
namespace {

const ProgramRecipe kFitLists{{"fit/fit.comp"}};
const ProgramRecipe kFitSums{
    {"fit/fit.vert", "fit/fit.geom"},
    {"segmentX", "segmentY", "segmentWidth", "segmentRangeAndRuler", "segmentKeyAndOpacity", "segmentNib"}};

void fitLists(const Frame& frame, const StrokeBuffers& strokes) {
    const StrokeTable& table = strokes.table;
    const gl::Inputs own{{"slots", &table.slots.texels},
                         {"links", &strokes.fragments.linkTexels},
                         {"strokeCapacity", table.strokeCapacity()},
                         {"Segments", &table.segments},
                         {"LiveSlots", &table.liveSlots},
                         {"Counters", &strokes.counters}};
    gl::dispatchIndirect(frame.program(kFitLists), frame.inputs + strokes.fragments.inputs() + own,
                         strokes.counters, offsetof(StrokeCounters, fitGroups),
                         GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT | GL_COMMAND_BARRIER_BIT |
                             GL_BUFFER_UPDATE_BARRIER_BIT | GL_TRANSFORM_FEEDBACK_BARRIER_BIT);
}

void fitSums(const Frame& frame, const StrokeBuffers& strokes, const gl::Framebuffer& nowhere) {
    const StrokeTable& table = strokes.table;
    gl::draw(
        {.target = nowhere,
         .program = frame.program(kFitSums),
         .vertices = table.liveVertices,
         .inputs = frame.inputs + strokes.fragments.inputs() + table.sumTargets.value().inputs() +
                   gl::Inputs{{"slots", &table.slots.texels}},
         .rasterize = false},
        [&] {
            table.segmentFeedback.record([&] { strokes.drawPoints(offsetof(StrokeCounters, strokeDraw)); });
        });
}

}  // namespace

void FitPass::run(const Frame& frame, const StrokeBuffers& strokes) const {
    if (frame.settings.gatherMode == GatherMode::Dense) return fitSums(frame, strokes, nowhere_);
    fitLists(frame, strokes);
}

void drawSegments(const Frame& frame, const StrokeBuffers& strokes) {
    if (frame.settings.gatherMode == GatherMode::Dense)
        return glDrawTransformFeedback(GL_POINTS, strokes.table.segmentFeedback.id());
    strokes.drawPoints(offsetof(StrokeCounters, segmentDraw));
}

}  // namespace tamiss

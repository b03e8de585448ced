#include "render/fit_pass.hpp"

#include <cstddef>

namespace tamiss {
namespace {

const ProgramRecipe kFit{{"fit.vert", "fit.geom"},
                         {"segmentX", "segmentY", "segmentWidth", "segmentRangeAndOpacity", "segmentKey"}};

}  // namespace

void FitPass::run(const Frame& frame, const VisibilityPass& visibility, const StrokeBuffers& strokes) const {
    const StrokeTable& table = strokes.table;
    visibility.bind();
    table.keys.texels.bind(4);
    strokes.fragments.extrasTexels.bind(5);
    table.boundsTexels.bind(7);
    for (GLuint i = 0; i < table.sums.size(); ++i) table.sums[i].bind(8 + i);

    gl::apply({.target = nowhere_,
               .program = frame.program(kFit),
               .vertices = table.liveVertices,
               .rasterize = false});
    glBindBuffer(GL_DRAW_INDIRECT_BUFFER, strokes.counters.id());
    table.segmentFeedback.record([] {
        glDrawArraysIndirect(GL_POINTS, reinterpret_cast<const void*>(offsetof(StrokeCounters, strokeDraw)));
    });
}

}  // namespace tamiss

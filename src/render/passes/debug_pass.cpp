#include "render/passes/debug_pass.hpp"

#include <cstddef>

#include "render/passes/fit_pass.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kSurface{{"surface/surface.vert", "debug/debug_surface.frag"}};
const ProgramRecipe kFragments{
    {"debug/debug_fragment.vert", "debug/debug_fragment.geom", "debug/debug_paint.frag"}};
const ProgramRecipe kCurves{{"stroke/stroke.vert", "debug/debug_curve.geom", "debug/debug_paint.frag"}};
const ProgramRecipe kTable{{"fullscreen.vert", "debug/debug_table.frag"}};

}  // namespace

bool showsStrokes(DebugView view) {
    return view == DebugView::Ids || view == DebugView::Fragments || view == DebugView::Curves ||
           view == DebugView::Table;
}

void drawDebugView(const Frame& frame, const GpuSurface& surface, const StrokeBuffers& strokes,
                   Target& picture) {
    const gl::Framebuffer& target = picture.framebufferWithDepth(frame.canvas.pixels());
    gl::clearColor(target, 0, glm::vec4(1, 1, 1, frame.canvas.transparent ? 0 : 1));
    gl::clearDepth(target);
    const auto stateFor = [&](const ProgramRecipe& recipe, const gl::VertexArray& vertices) {
        return gl::DrawState{.target = target,
                             .program = frame.program(recipe),
                             .vertices = vertices,
                             .inputs = frame.inputs + gl::Inputs{{"slots", &strokes.table.slots.texels}},
                             .depth = gl::Depth::TestAndWrite};
    };
    switch (frame.settings.debugView) {
        case DebugView::Ids:
        case DebugView::Fragments:
            return gl::draw(stateFor(kFragments, strokes.fragments.vertices),
                            [&] { strokes.drawPoints(offsetof(StrokeCounters, fragmentDraw)); });
        case DebugView::Curves:
            return gl::draw(stateFor(kCurves, strokes.table.segmentVertices),
                            [&] { drawSegments(frame, strokes); });
        case DebugView::Table: return drawFullscreen(stateFor(kTable, frame.noVertices));
        default: return surface.draw(stateFor(kSurface, surface.vertices()), Faces::ModelAndGround);
    }
}

}  // namespace tamiss

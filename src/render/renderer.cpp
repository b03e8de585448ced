#include "render/renderer.hpp"

#include <algorithm>

#include "render/passes/accumulate_pass.hpp"
#include "render/passes/debug_pass.hpp"
#include "render/passes/route_pass.hpp"
#include "render/passes/rptam_pass.hpp"
#include "render/passes/shaded_pass.hpp"
#include "render/passes/stroke_pass.hpp"
#include "settings/conditions.hpp"

namespace tamiss {
namespace {

/// Runs a pass and tells the observer.
struct Passes {
    const PassObserver& afterPass;

    template <typename Run>
    void operator()(std::string_view name, const Run& run) const {
        run();
        if (afterPass) afterPass(name);
    }
};

bool drawsOutlines(const Settings& settings) {
    return findsLines(settings) && settings.debugView == DebugView::None;
}

}  // namespace

bool fitsStrokes(const Settings& settings) {
    return settings.debugView == DebugView::None ? settings.technique == Technique::Tamiss
                                                 : showsStrokes(settings.debugView);
}

void Renderer::setSurface(const Surface& surface) {
    GpuSurface uploaded(surface);
    lines_ = GpuLines(surface);
    surface_ = std::move(uploaded);
    programs_.setSurface(surface);
}

void Renderer::setPose(const Surface& surface) {
    surface_.value().setPose(surface);
    lines_.value().setPose(surface);
}

Frame Renderer::beginFrame() {
    Frame frame{
        settings_, canvas_,    viewFrom(orbitOf(settings_), canvas_.size), surface_.value().restBounds(),
        programs_, noVertices_};
    frame.inputs = uniforms_.fill(frame) + surface_.value().inputs() + light_.inputs(settings_) +
                   visibility_.inputs() + line_.inputs();
    return frame;
}

void Renderer::findStrokes(const Frame& frame, const PassObserver& afterPass) {
    const Passes pass{afterPass};
    strokes_.beginFrame();
    pass("gather", [&] {
        const bool fromTam = frame.settings.gatherSource == GatherSource::Tam;
        gather_.run(frame, fromTam ? textures_.strokeSource(frame) : rptamStrokeSource(frame, coverage_),
                    strokes_);
    });
    pass("route", [&] { routeFragments(frame, strokes_); });
    if (frame.settings.gatherMode == GatherMode::Dense)
        pass("accumulate", [&] { accumulateSums(frame, strokes_); });
    pass("fit", [&] { fit_.run(frame, strokes_); });
    strokes_.endFrame();
}

void Renderer::drawPasses(const Frame& frame, const PassObserver& afterPass) {
    const Passes pass{afterPass};
    const Settings& settings = frame.settings;
    GpuSurface& surface = surface_.value();
    surface.showGround(settings.lightGround);

    const bool castsShadows = settings.lightShadows || settings.lightGround;
    if (fitsStrokes(settings) || findsLines(settings) || castsShadows)
        pass("depth", [&] { visibility_.draw(frame, surface); });
    if (castsShadows) pass("shadows", [&] { light_.drawShadows(frame, surface, uniforms_); });

    if (findsLines(settings)) pass("lines", [&] { line_.find(frame, lines_.value(), linePieces_, brush_); });
    if (fitsStrokes(settings)) findStrokes(frame, afterPass);

    if (settings.debugView != DebugView::None)
        return pass("debug", [&] { drawDebugView(frame, surface, strokes_, picture_); });
    switch (settings.technique) {
        case Technique::Shaded: return pass("shaded", [&] { drawShaded(frame, surface, picture_); });
        case Technique::Tamiss: pass("strokes", [&] { drawStrokes(frame, strokes_, brush_, ink_); }); break;
        case Technique::Rptam: pass("rptam", [&] { drawRptam(frame, surface, coverage_, ink_); }); break;
        default: pass("texture", [&] { textures_.draw(frame, surface, ink_); }); break;
    }
    if (drawsOutlines(settings)) pass("outlines", [&] { drawLines(frame, linePieces_, brush_, ink_); });
    pass("paper", [&] { paper_.draw(frame, surface.drawnBounds(), ink_, picture_); });
}

void Renderer::issue(const Settings& settings, const Canvas& canvas, const PassObserver& afterPass) {
    settings_ = settings;
    canvas_ = canvas;
    drawPasses(beginFrame(), afterPass);
}

FrameCounts Renderer::draw(const Settings& settings, const Canvas& canvas, const PassObserver& afterPass) {
    do {
        issue(settings, canvas, afterPass);
    } while (!heldLastFrame());
    return counts();
}

FrameCounts Renderer::drawWithoutWaiting(const Settings& settings, const Canvas& canvas,
                                         const PassObserver& afterPass) {
    strokes_.keepUp();
    linePieces_.keepUp();
    issue(settings, canvas, afterPass);
    return counts();
}

bool Renderer::heldLastFrame() {
    const bool heldStrokes = !fitsStrokes(settings_) || strokes_.heldLastFrame();
    const bool heldLines = !findsLines(settings_) || linePieces_.heldLastFrame();
    return heldStrokes && heldLines;
}

FrameCounts Renderer::counts() const {
    if (!fitsStrokes(settings_)) return {};
    return {strokes_.newestCounts().strokeDraw.count, strokes_.newestCounts().fragments};
}

Image Renderer::readPicture() const {
    Image image;
    image.size = picture().size();
    image.pixels = picture().read<glm::u8vec4>(GL_RGBA, GL_UNSIGNED_BYTE);
    return flipped(std::move(image));
}

Drawing Renderer::readStrokes() {
    Drawing drawing{.size = canvas_.pixels()};
    if (fitsStrokes(settings_)) drawing.strokes = readHatching(beginFrame(), strokes_, brush_);
    if (drawsOutlines(settings_))
        std::ranges::move(readLines(canvas_, linePieces_), std::back_inserter(drawing.strokes));
    std::ranges::sort(drawing.strokes, {}, [](const DrawnStroke& stroke) {
        const glm::vec2 start = stroke.points.front().position;
        return std::tuple(stroke.kind, stroke.layer, stroke.id, start.x, start.y);
    });
    return drawing;
}

}  // namespace tamiss

#include "render/renderer.hpp"

#include <algorithm>

#include "render/accumulate_pass.hpp"
#include "render/paper_pass.hpp"
#include "render/route_pass.hpp"
#include "render/rptam_pass.hpp"
#include "render/shaded_pass.hpp"

namespace tamiss {

Frame Renderer::beginFrame() {
    Frame frame{
        settings_, canvas_,    viewFrom(orbitOf(settings_), canvas_.size), surface_.value().restBounds(),
        programs_, noVertices_};
    uniforms_.bind(frame);
    return frame;
}

void Renderer::drawPasses(const Frame& frame, const PassObserver& afterPass) {
    GpuSurface& surface = surface_.value();
    surface.showGround(frame.settings.lightGround);
    const auto pass = [&](std::string_view name, const auto& run) {
        run();
        if (afterPass) afterPass(name);
    };
    if (frame.settings.lightShadows || frame.settings.lightGround)
        pass("shadows", [&] { light_.drawShadows(frame, surface); });
    light_.bind(frame.settings);
    surface.bind();
    switch (frame.settings.technique) {
        case Technique::Shaded: return pass("shaded", [&] { drawShaded(frame, surface, picture_); });
        case Technique::Rptam: pass("rptam", [&] { drawRptam(frame, surface, coverage_, ink_); }); break;
        case Technique::Tam:
        case Technique::StrokeMap:
        case Technique::LineWidth: pass("texture", [&] { textures_.draw(frame, surface, ink_); }); break;
        case Technique::Tamiss:
            pass("depth", [&] { visibility_.draw(frame, surface); });
            pass("gather", [&] {
                const ProgramRecipe& source = frame.settings.gatherSource == GatherSource::Tam
                                                  ? textures_.bindStrokeSource(frame)
                                                  : bindRptamStrokeSource(frame, coverage_);
                gather_.run(frame, surface, visibility_, source, strokes_);
            });
            pass("route", [&] { routeFragments(frame, strokes_); });
            pass("accumulate", [&] { accumulateSums(frame, strokes_); });
            pass("fit", [&] { fit_.run(frame, visibility_, strokes_); });
            pass("strokes", [&] { stroke_.draw(frame, strokes_.table, ink_); });
            strokes_.report.send(strokes_.counters);
            break;
    }
    pass("paper", [&] { drawPaper(frame, ink_, picture_); });
}

void Renderer::issue(const Settings& settings, const Canvas& canvas, const PassObserver& afterPass) {
    settings_ = settings;
    canvas_ = canvas;
    drawPasses(beginFrame(), afterPass);
}

FrameCounts Renderer::draw(const Settings& settings, const Canvas& canvas, const PassObserver& afterPass) {
    do {
        issue(settings, canvas, afterPass);
    } while (settings.technique == Technique::Tamiss && !strokes_.heldLastFrame());
    return counts();
}

FrameCounts Renderer::drawWithoutWaiting(const Settings& settings, const Canvas& canvas,
                                         const PassObserver& afterPass) {
    strokes_.keepUp();
    issue(settings, canvas, afterPass);
    return counts();
}

bool Renderer::mendLastFrame() {
    if (settings_.technique != Technique::Tamiss || strokes_.heldLastFrame()) return false;
    draw(Settings(settings_), Canvas(canvas_));
    return true;
}

FrameCounts Renderer::counts() const {
    if (settings_.technique != Technique::Tamiss) return {};
    return {strokes_.known.strokeDraw.count, strokes_.known.fragments};
}

Image Renderer::readPicture() const {
    Image image;
    image.size = picture().size();
    image.pixels = picture().read<glm::u8vec4>(GL_RGBA, GL_UNSIGNED_BYTE);
    return flipped(std::move(image));
}

Drawing Renderer::readStrokes() {
    Drawing drawing{.size = canvas_.pixels()};
    if (settings_.technique == Technique::Tamiss)
        drawing.strokes = StrokePass::read(beginFrame(), strokes_.table);
    std::ranges::stable_sort(drawing.strokes, {}, [](const DrawnStroke& stroke) {
        return std::tuple(stroke.kind, stroke.layer, stroke.id);
    });
    return drawing;
}

}  // namespace tamiss

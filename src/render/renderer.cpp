#include "render/renderer.hpp"

#include <algorithm>

#include "render/accumulate_pass.hpp"
#include "render/paper_pass.hpp"
#include "render/route_pass.hpp"
#include "render/rptam_pass.hpp"
#include "render/shaded_pass.hpp"

namespace tamiss {

Frame Renderer::beginFrame() {
    Frame frame{settings_, canvas_, viewFrom(orbitOf(settings_), canvas_.size), programs_, noVertices_};
    uniforms_.bind(frame);
    return frame;
}

void Renderer::drawPasses(const Frame& frame, const PassObserver& afterPass) {
    const GpuSurface& surface = surface_.value();
    const auto pass = [&](std::string_view name, const auto& run) {
        run();
        if (afterPass) afterPass(name);
    };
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
            break;
    }
    pass("paper", [&] { drawPaper(frame, ink_, picture_); });
}

FrameCounts Renderer::draw(const Settings& settings, const Canvas& canvas, const PassObserver& afterPass) {
    settings_ = settings;
    canvas_ = canvas;
    const Frame frame = beginFrame();
    while (true) {
        drawPasses(frame, afterPass);
        if (settings.technique != Technique::Tamiss) return {};
        const StrokeCounters counts = strokes_.counters.read<StrokeCounters>(1).front();
        if (strokes_.held(counts)) return {counts.strokeDraw.count, counts.fragments};
        strokes_.makeRoomFor(counts);
    }
}

Image Renderer::readPicture() const {
    Image image;
    image.size = picture().size();
    image.pixels = picture().read<glm::u8vec4>(GL_RGBA, GL_UNSIGNED_BYTE);
    for (int y = 0; y < image.size.y / 2; ++y) {
        std::swap_ranges(&image.at(0, y), &image.at(0, y) + image.size.x, &image.at(0, image.size.y - 1 - y));
    }
    return image;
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

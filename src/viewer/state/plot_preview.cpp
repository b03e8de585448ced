#include "viewer/state/plot_preview.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "app/plotting.hpp"

namespace tamiss {
namespace {

/// Of the picture, at zoom 1.
constexpr float kSheetShare = 0.92F;
constexpr float kClosestSheetZoom = 64;

/// All in pixels.
void inkChord(Image& image, glm::vec2 from, glm::vec2 to, float radius, const glm::vec4& ink) {
    // Round ends would count twice at each joint of a line that is thinner than a pixel, and darken it.
    const bool hasRoundEnds = radius > 0.75F;
    const glm::ivec2 low =
        glm::clamp(glm::min(from, to) - radius - 0.5F, glm::vec2(0), glm::vec2(image.size));
    const glm::ivec2 high =
        glm::clamp(glm::max(from, to) + radius + 1.5F, glm::vec2(0), glm::vec2(image.size));
    const glm::vec2 chord = to - from;
    const glm::vec2 perShare = chord / std::max(glm::dot(chord, chord), 1e-12F);
    for (int y = low.y; y < high.y; ++y) {
        for (int x = low.x; x < high.x; ++x) {
            const glm::vec2 offset = glm::vec2(x, y) + 0.5F - from;
            const float share = glm::dot(offset, perShare);
            if (!hasRoundEnds && (share < 0 || share >= 1)) continue;
            const float distance = glm::length(offset - std::clamp(share, 0.0F, 1.0F) * chord);
            const float covered = std::min(distance + 0.5F, radius) - std::max(distance - 0.5F, -radius);
            if (covered > 0) image.at(x, y) = glm::mix(glm::vec4(image.at(x, y)), ink, covered) + 0.5F;
        }
    }
}

}  // namespace

double secondsToPlot(const PlotLengths& lengths, double feed) {
    return 60 * (lengths.drawn + lengths.travelled / kTravelSpeedUp) / feed +
           kSecondsToLiftPen * static_cast<double>(lengths.lines);
}

Image pictureOfPlot(const Plot& plot, const SheetView& view, glm::u8vec4 paper) {
    Image image(view.size, paper);
    const auto pixelOf = [&](glm::vec2 point) { return view.corner + point * view.pixelsPerMillimetre; };
    const float radius = plot.penWidth / 2 * view.pixelsPerMillimetre;
    for (const PlotLayer& layer : plot.layers) {
        for (const auto& [points, pen] : layer.lines) {
            const glm::vec4 ink = toPixel(Color(plot.pens[pen]));
            for (size_t i = 1; i < points.size(); ++i)
                inkChord(image, pixelOf(points[i - 1]), pixelOf(points[i]), radius, ink);
        }
    }
    return image;
}

void PlotPreview::start(const Exporter& exporter, Stage& stage) {
    const Request request = exporter.plotRequest();
    next_ = std::async(std::launch::async, [drawn = drawForPen(stage, request.settings, request.canvas)] {
        PreviewedPlot made{.plot = tamiss::plot(drawn.drawing, drawn.options),
                           .margin = drawn.options.page.margin};
        made.lengths = lengthsOf(made.plot);
        return made;
    });
}

bool PlotPreview::suits(const Settings& settings, const Canvas& canvas, int surfaceNumber) {
    // This one changes only the estimate of the time.
    if (madeWith_) madeWith_->gcodeFeed = settings.gcodeFeed;
    return madeWith_ == settings && sameCanvas(madeOn_, canvas) && madeOfSurface_ == surfaceNumber;
}

void PlotPreview::keepCurrent(const Settings& settings, const Exporter& exporter, Viewport& viewport,
                              bool mayStart) {
    const Canvas canvas = exporter.chosenCanvas();
    isDue_ = !suits(settings, canvas, viewport.surfaceNumber);
    const std::string failure = failureOf([&] {
        if (next_.valid() && next_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
            plot_ = next_.get();
            paintedPlot_ = false;
        }
        if (!isDue_ || !mayStart || next_.valid()) return;
        madeWith_ = settings;
        madeOn_ = canvas;
        madeOfSurface_ = viewport.surfaceNumber;
        failure_.clear();
        start(exporter, viewport.stage);
    });
    if (failure.empty()) return;
    plot_.reset();
    failure_ = failure;
}

SheetView PlotPreview::viewIn(glm::ivec2 size) const {
    const glm::vec2 page = plot_ ? plot_->plot.page : Page().size;
    const glm::vec2 fitting = kSheetShare * glm::vec2(size) / page;
    const float scale = zoom_ * std::min(fitting.x, fitting.y);
    return {size, glm::round(glm::vec2(size) / 2.0F - centre_ * page * scale), scale};
}

void PlotPreview::pan(glm::vec2 pixels, glm::ivec2 size) {
    if (!plot_) return;
    // The sheet is centred when it is whole, and its edge can come further in the closer one looks.
    const float reach = 0.5F - 0.5F / (zoom_ * zoom_);
    centre_ = glm::clamp(centre_ - pixels / (plot_->plot.page * viewIn(size).pixelsPerMillimetre),
                         0.5F - reach, 0.5F + reach);
}

void PlotPreview::zoomAt(float factor, glm::vec2 pixel, glm::ivec2 size) {
    const float before = std::exchange(zoom_, std::clamp(zoom_ * factor, 1.0F, kClosestSheetZoom));
    pan((pixel - glm::vec2(size) / 2.0F) * (1 - zoom_ / before), size);
}

void PlotPreview::paint(const SheetView& view, Color paper) {
    if (paintedPlot_ && view == paintedView_) return;
    const Image image = pictureOfPlot(plot_.value().plot, view, toPixel(paper));
    if (picture_.size() != image.size) picture_ = gl::Texture("plot", GL_RGBA8, image.size);
    picture_.setSampling(GL_LINEAR, GL_LINEAR, GL_CLAMP_TO_EDGE);
    picture_.upload(GL_RGBA, GL_UNSIGNED_BYTE, image.pixels.data());
    paintedView_ = view;
    paintedPlot_ = true;
}

}  // namespace tamiss

// The plot that an export would write, made again in the background when it would change.
#pragma once

#include <future>

#include "output/plot/plot.hpp"
#include "viewer/state/exporter.hpp"

namespace tamiss {

/// A plotter moves this many times as fast with its pen up, and takes so long to lift and lower it.
constexpr double kTravelSpeedUp = 2;
constexpr double kSecondsToLiftPen = 0.3;

/// An estimate, for a pen that draws `feed` millimetres a minute.
double secondsToPlot(const PlotLengths& lengths, double feed);

struct PreviewedPlot {
    Plot plot;
    PlotLengths lengths;
    float margin = 0;
};

/// Which part of a sheet a picture of it shows.
struct SheetView {
    glm::ivec2 size{0};   ///< In pixels.
    glm::vec2 corner{0};  ///< Where the sheet's top-left corner lies in the picture.
    float pixelsPerMillimetre = 1;

    bool operator==(const SheetView&) const = default;
};

class PlotPreview {
public:
    /// Starts and finishes plots until one suits the document. Starting one holds up the window, so it waits
    /// for `mayStart`. No error but a lost context escapes.
    void keepCurrent(const Settings& settings, const Exporter& exporter, Viewport& viewport, bool mayStart);

    /// The newest one, which may be out of date.
    const std::optional<PreviewedPlot>& plot() const { return plot_; }
    bool working() const { return isDue_ || next_.valid(); }
    /// Why there is none.
    const std::string& failure() const { return failure_; }

    /// Where the sheet lies in a picture of this size.
    SheetView viewIn(glm::ivec2 size) const;
    void pan(glm::vec2 pixels, glm::ivec2 size);
    /// What is at that pixel stays there.
    void zoomAt(float factor, glm::vec2 pixel, glm::ivec2 size);

    /// Brings the picture of the lines to that view. There must be a plot.
    void paint(const SheetView& view, Color paper);
    /// Top row first, and as `paintedView` has it.
    const gl::Texture& picture() const { return picture_; }
    const SheetView& paintedView() const { return paintedView_; }

private:
    bool suits(const Settings& settings, const Canvas& canvas, int surfaceNumber);
    void start(const Exporter& exporter, Stage& stage);

    std::optional<Settings> madeWith_;
    Canvas madeOn_;
    int madeOfSurface_ = 0;
    bool isDue_ = false;
    std::future<PreviewedPlot> next_;
    std::optional<PreviewedPlot> plot_;
    std::string failure_;

    float zoom_ = 1;
    glm::vec2 centre_{0.5F};  ///< As a share of the sheet.
    gl::Texture picture_;
    SheetView paintedView_;
    bool paintedPlot_ = false;
};

/// Each line as wide as the pen, and in its colour.
Image pictureOfPlot(const Plot& plot, const SheetView& view, glm::u8vec4 paper);

}  // namespace tamiss

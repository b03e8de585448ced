// Draws a view for a pen plotter, as the svg.* and gcode.* settings ask.
#pragma once

#include "app/stage.hpp"
#include "output/plot/gcode.hpp"
#include "output/plot/plot.hpp"

namespace tamiss {

/// What `plot` takes. From here on no OpenGL is needed, so another thread can go on with it.
struct PenDrawing {
    Drawing drawing;
    PlotOptions options;
};

// These throw a UsageError for a setting that they cannot use.

std::vector<uint32_t> pensOf(const Settings& settings);
GcodeOptions gcodeOptionsOf(const Settings& settings, std::string title);
PenDrawing drawForPen(Stage& stage, Settings settings, const Canvas& canvas);
Plot plotOf(Stage& stage, const Settings& settings, const Canvas& canvas);

/// What whoever runs the plotter needs to know, in one line.
std::string summaryOf(const Plot& plot, const Settings& settings);

}  // namespace tamiss

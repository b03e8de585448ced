// A drawing as the lines of a pen plotter, in the order of drawing. Every plotter format writes these.
#pragma once

#include <optional>
#include <string>

#include "base/drawing.hpp"
#include "output/bezier.hpp"
#include "output/page.hpp"

namespace tamiss {

struct PlotOptions {
    Page page;
    std::optional<float> penWidth;  ///< Without one, the pen that suits the drawing.
    std::vector<uint32_t>
        pens;  ///< Each gets a layer. Without any, the strokes keep their layers and colours.
};

struct PlotLine {
    Polyline points;
    size_t pen = 0;
};

struct PlotLayer {
    std::string name;
    std::vector<PlotLine> lines;  ///< Never empty.
};

/// Lengths are in millimetres, from the page's top-left corner.
struct Plot {
    glm::vec2 page{0};
    float penWidth = 0;
    std::vector<uint32_t> pens;  ///< As 0xRRGGBB.
    std::vector<PlotLayer> layers;

    /// How far a curve that is fitted to a line may stray.
    float tolerance() const { return 0.07F * penWidth; }
};

struct PlotLengths {
    size_t lines = 0;
    double drawn = 0;
    double travelled = 0;  ///< With the pen up, from the page's top-left corner to the last line.
};

/// The width in pixels of an opaque line that lays down as much ink as the heavier hatch strokes; 0 if there
/// are none.
float fullStrokeWidth(const Drawing& drawing);

Plot plot(const Drawing& drawing, const PlotOptions& options);

PlotLengths lengthsOf(const Plot& plot);

}  // namespace tamiss

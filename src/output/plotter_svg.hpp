// Strokes as centre lines for a pen of one width, on a page measured in millimetres.
#pragma once

#include <optional>
#include <string>

#include "base/drawing.hpp"

namespace tamiss {

struct PlotOptions {
    std::string title;
    glm::vec2 page{210, 297};
    float margin = 10;
    std::optional<float> penWidth;  ///< Without one, the pen that suits the drawing.
};

struct Plot {
    std::string svg;
    size_t lines = 0;
    float penWidth = 0;
    double drawn = 0;      ///< Millimetres with the pen down.
    double travelled = 0;  ///< Millimetres with the pen up, from the page's top-left corner to the last line.
};

/// The width in pixels of an opaque line that lays down as much ink as the heavier hatch strokes; 0 if there
/// are none.
float fullStrokeWidth(const Drawing& drawing);

/// The drawing fills the page within its margins. A hatch stroke that holds less ink than the pen would give
/// it is shortened to its heaviest part, which keeps the tone.
Plot plot(const Drawing& drawing, const PlotOptions& options);

}  // namespace tamiss

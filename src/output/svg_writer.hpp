// The SVG that both modes write: Inkscape layers of Bézier paths.
#pragma once

#include <glm/ext/vector_uint4_sized.hpp>

#include <string>
#include <string_view>

#include "base/drawing.hpp"
#include "output/bezier.hpp"

namespace tamiss {

/// The strokes that go in one layer.
struct StrokeLayer {
    std::string name;  ///< Starts with its number, by which plotter software picks a layer.
    std::vector<const DrawnStroke*> strokes;
};

/// The hatch layers in order, then the outlines. None is empty.
std::vector<StrokeLayer> layersOf(const Drawing& drawing);

std::string svgColor(glm::u8vec4 color);

class SvgWriter {
public:
    /// `unit` is "mm", or empty for pixels. The title may be any bytes.
    SvgWriter(glm::vec2 size, std::string_view unit, std::string_view title);

    void addBackground(glm::u8vec4 color);
    void beginLayer(std::string_view name, std::string_view attributes);
    void endLayer() { text_ += "</g>\n"; }

    /// Keeps every control point on the page, and so the whole curve.
    void addPath(const Polyline& line, float tolerance, bool closed, std::string_view attributes = {});

    std::string finish() && { return std::move(text_) + "</svg>\n"; }

private:
    glm::vec2 size_;
    std::string text_;
};

}  // namespace tamiss

// The SVG that both modes write: Inkscape layers of Bézier paths.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "output/bezier.hpp"

namespace tamiss {

class SvgWriter {
public:
    /// `unit` is "mm", or empty for pixels. The title may be any bytes.
    SvgWriter(glm::vec2 size, std::string_view unit, std::string_view title);

    void addBackground(uint32_t color);
    /// In a layer of its own, over the whole page.
    void addImage(std::string_view name, std::string_view png);
    void beginLayer(std::string_view name, std::string_view attributes);
    void endLayer() { text_ += "</g>\n"; }

    /// Keeps every control point on the page, and so the whole curve. Each attribute starts with a space.
    std::string pathOf(const Polyline& line, float tolerance, bool closed,
                       std::string_view attributes = {}) const;
    void add(std::string_view paths) { text_ += paths; }

    std::string finish() && { return std::move(text_) + "</svg>\n"; }

private:
    glm::vec2 size_;
    std::string text_;
};

}  // namespace tamiss

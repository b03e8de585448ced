// Strokes as filled shapes that look like the picture, for SVG and PDF.
#pragma once

#include <optional>
#include <string>

#include "base/drawing.hpp"
#include "base/image.hpp"
#include "output/bezier.hpp"

namespace tamiss {

struct ArtOptions {
    std::string title;              ///< Any bytes.
    std::optional<uint32_t> paper;  ///< As 0xRRGGBB.
    float tolerance = 0.1F;         ///< Pixels that a curve may stray.
    Image wash;                     ///< Lies under the strokes, unless it is empty.
};

struct ArtShape {
    Polyline edge;
    float opacity;  ///< In whole hundredths, and never 0.
};

/// Cut to a picture of this size.
std::vector<ArtShape> shapesOf(const DrawnStroke& stroke, glm::vec2 size);

}  // namespace tamiss

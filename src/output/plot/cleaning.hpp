// Turns strokes of any width into the lines that a pen of one width should draw. Lengths are in pen widths.
#pragma once

#include "base/drawing.hpp"

namespace tamiss {

/// No line of the result runs along another, none is a speck, and together they have the strokes' tone.
/// The strokes lie between the origin and `size`.
std::vector<DrawnStroke> cleanForPen(std::vector<DrawnStroke> strokes, glm::vec2 size);

}  // namespace tamiss

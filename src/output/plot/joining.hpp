// Joins strokes that continue each other, so that the pen stays down. Lengths are in pen widths.
#pragma once

#include "base/drawing.hpp"

namespace tamiss {

/// Only strokes of one layer and colour are joined, across at most `widestGap`. Outlines also join round
/// corners, and close into rings. Hidden lines join only where they touch, so dashes keep their gaps.
std::vector<DrawnStroke> joinStrokes(std::vector<DrawnStroke> strokes, float widestGap);

}  // namespace tamiss

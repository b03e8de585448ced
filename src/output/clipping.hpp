// Cuts shapes to the page, which reaches from the origin to `size`.
#pragma once

#include "base/drawing.hpp"
#include "output/bezier.hpp"

namespace tamiss {

StrokePoint pointBetween(const StrokePoint& a, const StrokePoint& b, float share);

/// Empty if nothing is left.
Polyline clipPolygon(Polyline polygon, glm::vec2 size);

/// The pieces of a stroke's centre line that lie between `low` and `high`.
std::vector<std::vector<StrokePoint>> clipStroke(const std::vector<StrokePoint>& points, glm::vec2 low,
                                                 glm::vec2 high);

}  // namespace tamiss

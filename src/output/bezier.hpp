// Polylines, and their form as chains of cubic Bézier curves.
#pragma once

#include <glm/vec2.hpp>

#include <span>
#include <vector>

namespace tamiss {

using Polyline = std::vector<glm::vec2>;

float lengthOf(std::span<const glm::vec2> line);

/// Without the points that it can spare, if it may move by `tolerance`. It must have at least one.
Polyline simplified(const Polyline& line, float tolerance);

/// The first point, then three for each cubic; empty if the line has no length. The curves stay within about
/// `tolerance` of the line, and keep its ends and its corners.
std::vector<glm::vec2> fitBeziers(const Polyline& line, float tolerance);

}  // namespace tamiss

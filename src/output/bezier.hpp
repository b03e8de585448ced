// Polylines as chains of cubic Bézier curves.
#pragma once

#include <glm/vec2.hpp>

#include <span>
#include <vector>

namespace tamiss {

using Polyline = std::vector<glm::vec2>;

float lengthOf(std::span<const glm::vec2> line);

/// The first point, then three for each cubic; empty if the line has no length. The curves stay within about
/// `tolerance` of the line, and keep its ends and its corners.
std::vector<glm::vec2> fitBeziers(const Polyline& line, float tolerance);

}  // namespace tamiss

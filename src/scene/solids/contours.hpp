// The lines along which a function over a triangle changes its sign.
#pragma once

#include <glm/mat2x2.hpp>

#include <functional>

#include "scene/solids/lattice.hpp"

namespace tamiss::solids {

/// Takes the weights of the triangle's second and third corners. Where it is not negative, the triangle is
/// kept.
using Field = std::function<float(const glm::vec2&)>;

inline int64_t latticeSideFor(int cells) {
    return kLatticeSide / cells * cells;
}

/// Marches over a grid with `cells` along each edge. The contours do not touch each other.
std::vector<Contour> traceContours(const Field& field, int cells);

/// Douglas and Peucker's simplification, to within 1 as `metric` measures it, and closer wherever contours
/// would otherwise touch. Specks and pinholes are dropped. The ends on the border stay.
std::vector<Contour> simplifyContours(std::vector<Contour> contours, const glm::dmat2& metric);

}  // namespace tamiss::solids

// Points with whole-number coordinates in a triangle, on which tests of sidedness are exact.
#pragma once

#include <glm/ext/vector_int2_sized.hpp>

#include <vector>

namespace tamiss::solids {

/// The triangle's corners are (0, 0), (side, 0) and (0, side), for a side of at most kLatticeSide.
using LatticePoint = glm::i64vec2;
constexpr int64_t kLatticeSide = 1 << 24;

/// Positive if `c` lies to the left of the line from `a` to `b`, and 0 if it lies on it.
inline int64_t orientation(const LatticePoint& a, const LatticePoint& b, const LatticePoint& c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/// A polyline with the kept side on its left. It ends where it starts, or else runs from border to border.
using Contour = std::vector<LatticePoint>;

}  // namespace tamiss::solids

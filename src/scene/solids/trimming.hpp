// Triangulates what contours leave of a triangle.
#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include "scene/solids/lattice.hpp"

namespace tamiss::solids {

struct TrimmedTriangle {
    /// The weights of the second and third corners. The three corners come first, whether used or not.
    std::vector<glm::vec2> points{{0, 0}, {1, 0}, {0, 1}};
    std::vector<glm::uvec3> triangles;  ///< Wound as the whole is.
};

/// The constrained Delaunay triangulation of all that lies to the left of the contours.
TrimmedTriangle trimTriangle(const std::vector<Contour>& contours, int64_t side);

}  // namespace tamiss::solids

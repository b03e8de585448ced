// The direction of hatching: a smooth line field that wraps the big forms, runs along the narrow ones, and
// then settles on the nearest principal direction or feature edge.
#pragma once

#include "surface/field/proxy.hpp"

namespace tamiss {

struct Direction {
    glm::vec3 line;   ///< A unit tangent, of either sign.
    float certainty;  ///< From 1 where the shape leaves no doubt to 0 at a singularity.
};

/// A border or feature edge, as seen from the vertex at its start.
struct Rim {
    uint32_t vertex;
    glm::vec3 edge;
};

/// One direction per node. Forms smaller than `detail`, in model radii, are smoothed over.
std::vector<Direction> solveDirectionField(const RegionMesh& mesh, const Proxy& proxy,
                                           std::span<const Rim> rims, float detail);

}  // namespace tamiss

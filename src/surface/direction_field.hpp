// The direction of hatching: a smooth line field that follows curvature where that is pronounced, and
// feature edges near them (Knöppel, Crane, Pinkall and Schröder 2013, "Globally Optimal Direction Fields").
#pragma once

#include "surface/proxy.hpp"

namespace tamiss {

struct Direction {
    glm::vec3 line;   ///< A unit tangent, of either sign.
    float certainty;  ///< From 1 where the shape leaves no doubt to 0 at a singularity.
};

/// One direction per node. `cut` is the unrefined sheet mesh, whose corners are those of `mesh`.
/// Forms smaller than `detail` are smoothed over.
std::vector<Direction> solveDirectionField(const WeldedMesh& mesh, const Features& features,
                                           const SheetMesh& cut, const Proxy& proxy, float detail);

}  // namespace tamiss

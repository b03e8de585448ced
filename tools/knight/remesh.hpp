// Turns a rough mesh of a field's surface into well-shaped triangles that follow its curvature.
#pragma once

#include "mesh.hpp"

namespace tamiss::knight {

struct Fineness {
    float shortestEdge;
    float longestEdge;
    float turnPerEdge;  ///< How far the normal may turn along an edge, in radians.
    float stretch;      ///< How much longer edges may be along a ridge than across it.
};

Mesh remesh(const Mesh& rough, const Field& field, const Fineness& fineness);

}  // namespace tamiss::knight

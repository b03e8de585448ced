// Feature edges, and the smooth regions between them. No stroke crosses from one region to another.
#pragma once

#include "base/disjoint_sets.hpp"
#include "surface/mesh/repair.hpp"

namespace tamiss {

enum class EdgeKind : uint8_t {
    Smooth,
    Tangent,  ///< Where a flat face runs into a curved one, as at a fillet.
    Crease,
    Border,
};

struct Features {
    std::vector<EdgeKind> edges;     ///< One per half-edge.
    std::vector<uint32_t> regionOf;  ///< One per triangle.
    std::vector<bool> regionIsFlat;
};

DisjointSets::Numbering numberRegions(const WeldedMesh& mesh, const std::vector<EdgeKind>& edges);

/// `creaseAngle` is in degrees. `normals` are the author's, if any.
Features findFeatures(const WeldedMesh& mesh, float creaseAngle, std::span<const glm::vec3> normals = {});

}  // namespace tamiss

// Which edges of a mesh are drawn as creases or borders, so that no other line repeats them.
#pragma once

#include "surface/surface.hpp"

namespace tamiss {

inline glm::vec3 normalBeside(const OutlineMesh& mesh, uint32_t edge) {
    const glm::vec3 start = mesh.points[mesh.from(edge)];
    return normalizeOr(
        glm::cross(mesh.points[mesh.to(edge)] - start, mesh.points[mesh.to(nextHalfEdge(edge))] - start),
        kUp);
}

/// The rim of a flat face counts where it is a bevel, and not a fillet.
inline bool isFeatureEdge(const OutlineMesh& mesh, uint32_t edge) {
    constexpr float kFlattestBevel = 0.94F;
    if (mesh.edges[edge] != EdgeKind::Tangent) return !mesh.isSmooth(edge);
    return glm::dot(normalBeside(mesh, edge), normalBeside(mesh, mesh.twins[edge])) < kFlattestBevel;
}

}  // namespace tamiss

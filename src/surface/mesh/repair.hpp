// From a soup of triangles to a welded, consistently wound mesh that knows its neighbours.
#pragma once

#include <span>

#include "scene/scene.hpp"
#include "surface/geometry.hpp"

namespace tamiss {

/// Half-edge 3t + k of triangle t runs from its corner k to the next. Corners are numbered the same way.
inline uint32_t nextHalfEdge(uint32_t edge) {
    return edge % 3 == 2 ? edge - 2 : edge + 1;
}

struct WeldedMesh {
    std::vector<glm::vec3> points;
    std::vector<Triangle> triangles;
    std::vector<glm::vec3> faceNormals;
    std::vector<Triangle> sources;  ///< For each triangle, its corners in the mesh as it came.
    std::vector<uint32_t> twins;    ///< kNone on a border, and on a fin where more than two triangles meet.
    std::vector<float>
        frontVisibility;  ///< For each triangle: how much more of its front is seen than of its back.
    bool closed = true;   ///< Back faces are never seen.

    uint32_t halfEdgeCount() const { return static_cast<uint32_t>(3 * triangles.size()); }
    uint32_t from(uint32_t edge) const { return vertexAtCorner(triangles, edge); }
    uint32_t source(uint32_t corner) const { return vertexAtCorner(sources, corner); }
    uint32_t to(uint32_t edge) const { return from(nextHalfEdge(edge)); }
    glm::vec3 vector(uint32_t edge) const { return points[to(edge)] - points[from(edge)]; }
    float angleAt(uint32_t corner) const {
        const glm::vec3 leaving = vector(corner);
        const glm::vec3 arriving = vector(nextHalfEdge(nextHalfEdge(corner)));
        return std::atan2(glm::length(glm::cross(leaving, arriving)), -glm::dot(leaving, arriving));
    }
    float area(uint32_t triangle) const {
        return glm::length(glm::cross(vector(3 * triangle), vector(3 * triangle + 1))) / 2;
    }
};

/// Merges vertices that coincide, closes hairline cracks, drops collapsed and repeated triangles, and winds
/// each connected piece to face outwards. The mesh must lie within about the unit sphere. If there are
/// `paths`, one for each vertex, only vertices whose paths coincide too are merged. Of two faces back to
/// back, the one that then faces outwards is the source. A FrontOnly mesh keeps both, and its winding.
WeldedMesh repair(const Mesh& mesh, std::span<const glm::vec3> paths = {});

}  // namespace tamiss

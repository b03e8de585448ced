// A coarse graph that stands in for the curved regions. Solving on it makes the cost of the mapping, and the
// detail that it follows, depend on the model's size and not on its triangles.
#pragma once

#include "base/buckets.hpp"
#include "surface/mesh/region_mesh.hpp"

namespace tamiss {

/// A small, nearly flat cluster of vertices.
struct Node {
    glm::vec3 position{0};
    glm::vec3 normal{0};
    float area = 0;
    float spread = 0;  ///< Mean squared distance of its vertices.
    uint32_t region = 0;
};

struct Proxy {
    std::vector<Node> nodes;
    Buckets<uint32_t> neighbours;
    std::vector<uint32_t> nodeOf;  ///< For each vertex; kNone on flat regions.

    float distance(uint32_t a, uint32_t b) const {
        return glm::distance(nodes[a].position, nodes[b].position);
    }

    /// The cotangent weight if the triangles were equilateral. Unlike that, it is positive on slivers.
    /// The clamp keeps the systems that are built from it well conditioned.
    float stiffness(uint32_t a, uint32_t b) const {
        const float squared = lengthSquared(nodes[a].position - nodes[b].position);
        return std::clamp((nodes[a].area + nodes[b].area) / (3 * squared + 1e-20F), 0.01F, 10.0F);
    }
};

/// `spacing` is about the distance between nodes where the mesh is fine and gently curved.
Proxy buildProxy(const RegionMesh& mesh, const std::vector<bool>& regionIsFlat, float spacing);

}  // namespace tamiss

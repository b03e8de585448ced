// The segments along which the triangles of outline meshes cross.
#pragma once

#include "surface/box_tree.hpp"
#include "surface/surface.hpp"

namespace tamiss {

/// In model radii. A point this near a plane lies in it.
constexpr float kTouchDistance = 1e-5F;

/// An outline mesh, arranged for the search. It takes the mesh anew each time, and keeps no pointer to it.
struct TriangleTree {
    /// In the order of the tree's items.
    struct Face {
        Aabb box;
        glm::vec3 normal;  ///< Zero for a needle, whose plane is rounding noise.
        Triangle corners;
    };

    explicit TriangleTree(const OutlineMesh& mesh);
    void refit(const OutlineMesh& mesh);

    BoxTree tree;
    std::vector<Face> faces;
    std::vector<Aabb> boxes;
    std::vector<Aabb> normalBoxes;  ///< Round the normals of each node, so that flat parts are passed over.
};

struct PlacedTriangles {
    const OutlineMesh& mesh;
    const TriangleTree& triangles;
    const glm::mat4& worldFromMesh;
};

struct IntersectionSegment {
    std::array<glm::vec3, 2> ends;
    float sine;  ///< Of the angle between the two triangles.
    glm::uvec2 triangles;
    uint32_t seed = 0;  ///< For the caller to fill in.
};

/// What a search has found, and how much more it may do: n triangles can cross in n² places.
struct SegmentSearch {
    std::vector<IntersectionSegment> segments;
    int64_t stepsLeft = 0;

    /// In the mesh's own space.
    void findWithin(const OutlineMesh& mesh, const TriangleTree& triangles);
    void findBetween(const PlacedTriangles& first, const PlacedTriangles& second);
};

}  // namespace tamiss

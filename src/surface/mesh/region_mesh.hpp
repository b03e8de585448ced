// The mesh cut apart along its feature edges, so that each vertex has one normal and lies in one region.
#pragma once

#include "surface/mesh/features.hpp"

namespace tamiss {

struct RegionVertex {
    glm::vec3 position;
    glm::vec3 normal;
    uint32_t region;
    uint32_t point;  ///< Shared by the vertices that a cut has parted.
    float cavity = 0;
    float featureDistance = 0;
    glm::vec3 tilt{0};  ///< A tangent. Added to the normal, it gives the direction of the author's.
};

struct RegionMesh {
    std::vector<RegionVertex> vertices;
    std::vector<Triangle> triangles;
    std::vector<uint32_t> origins;    ///< For each triangle, the welded one that it is or was cut from.
    std::vector<glm::uvec2> parents;  ///< The last vertices each lie midway between two earlier ones.
    uint32_t pointCount = 0;

    uint32_t cornerVertex(uint32_t corner) const { return vertexAtCorner(triangles, corner); }
    Corners corners(size_t triangle) const {
        const Triangle& t = triangles[triangle];
        return {vertices[t.x].position, vertices[t.y].position, vertices[t.z].position};
    }
    uint32_t regionOf(size_t triangle) const { return vertices[triangles[triangle].x].region; }
};

/// Triangles and their corners keep their numbers.
RegionMesh cutIntoRegions(const WeldedMesh& mesh, const Features& features);

}  // namespace tamiss

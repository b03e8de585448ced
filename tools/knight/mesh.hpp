// An indexed triangle mesh, its soundness check and its file format.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "field.hpp"

namespace tamiss::knight {

/// Counter-clockwise from outside.
using Triangle = std::array<int, 3>;

struct Mesh {
    std::vector<vec3> positions;
    std::vector<Triangle> triangles;
};

/// In degrees.
struct Quality {
    float smallestCorner = 180;
    float sharpestFold = 0;
};

inline vec3 faceNormal(vec3 a, vec3 b, vec3 c) {
    const vec3 normal = glm::cross(b - a, c - a);
    return normal / std::max(glm::length(normal), 1e-20F);
}

/// Throws unless the mesh is one closed, manifold, outward-wound surface without handles.
Quality inspect(const Mesh& mesh);

/// Binary, little-endian.
std::string encodePly(const Mesh& mesh);

}  // namespace tamiss::knight

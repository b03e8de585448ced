// A model as it was loaded or built: triangle meshes and the places where they stand.
#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <cstdint>
#include <vector>

namespace tamiss {

using Triangle = glm::uvec3;

/// Positions are finite and every vertex is used by a triangle. Nothing else is promised: vertices may be
/// repeated, and triangles may be degenerate or wound either way.
struct Mesh {
    std::vector<glm::vec3> positions;
    std::vector<glm::vec2> uvs;  ///< One per position, or empty.
    std::vector<Triangle> triangles;
};

struct Instance {
    uint32_t mesh = 0;
    glm::mat4 sceneFromMesh{1.0F};  ///< Invertible; may mirror.
};

/// Lies around the origin at a size near 1, so that float32 resolves it whatever the file's unit and offset.
struct Scene {
    std::vector<Mesh> meshes;
    std::vector<Instance> instances;
    glm::vec3 up{0.0F, 1.0F, 0.0F};  ///< A signed coordinate axis: the one that the source calls up.
};

}  // namespace tamiss

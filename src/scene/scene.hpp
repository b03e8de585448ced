// A model as it was loaded or built: triangle meshes and the places where they stand.
#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <cstdint>
#include <filesystem>
#include <memory>
#include <vector>

#include "scene/animation.hpp"

namespace tamiss {

using Triangle = glm::uvec3;

struct Paint {
    float grey = 1;        ///< Of the material's colour times the vertex colour, in sRGB.
    uint32_t texture = 0;  ///< Counted from 1; 0 for none.

    bool operator==(const Paint&) const = default;
};

/// An image that is yet to be decoded: the file at `path`, or else `bytes`.
struct TextureFile {
    std::string name;
    std::filesystem::path path;
    std::string bytes;
};

/// Positions are finite and every vertex is used by a triangle. Nothing else is promised: vertices may be
/// repeated, and triangles may be degenerate or wound either way.
struct Mesh {
    std::vector<glm::vec3> positions;
    std::vector<glm::vec2> uvs;  ///< One per position, or empty.
    std::vector<Triangle> triangles;
    std::vector<Paint> paints;                 ///< One per position, or empty.
    std::shared_ptr<const Deformer> deformer;  ///< Only in a scene with clips.
};

struct Instance {
    uint32_t mesh = 0;
    glm::mat4 sceneFromMesh{1.0F};  ///< Invertible; may mirror.
    uint32_t node = kNoNode;        ///< What it hangs from, if anything.
};

/// Lies around the origin at a size near 1, so that float32 resolves it whatever the file's unit and offset.
struct Scene {
    std::vector<Mesh> meshes;
    std::vector<Instance> instances;
    glm::vec3 up{0.0F, 1.0F, 0.0F};  ///< A signed coordinate axis: the one that the source calls up.
    std::vector<TextureFile> textures;
    std::shared_ptr<const Animation> animation;  ///< Null if there are no clips.
};

}  // namespace tamiss

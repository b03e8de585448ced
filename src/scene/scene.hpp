// A model as it was loaded or built: triangle meshes, the places where they stand, and what they are called.
#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "scene/animation.hpp"
#include "scene/material.hpp"

namespace tamiss {

using Triangle = glm::uvec3;

constexpr uint32_t kNoPart = UINT32_MAX;

enum class Solidity : uint8_t {
    Solid,
    FrontOnly,  ///< Seen only from the side that it is wound to.
    Glass,
};

/// Has one material, so a file's mesh with several becomes several. Its numbers are finite and every vertex
/// is used by a triangle. Nothing else is promised: vertices may be repeated, and triangles may be degenerate
/// or wound either way.
struct Mesh {
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;  ///< The author's: one per position, or empty. Of length 1, or else 0.
    std::vector<std::vector<glm::vec2>> uvSets;  ///< Each has one per position, with v up.
    std::vector<glm::vec4> colors;               ///< Linear, with alpha: one per position, or empty.
    std::vector<Triangle> triangles;
    uint32_t material = 0;
    Solidity solidity = Solidity::Solid;
    std::shared_ptr<const Deformer> deformer;  ///< Only in a scene with clips.
};

/// Something that the file names. Names need not differ.
struct Part {
    std::string name;
    uint32_t parent = kNoPart;  ///< Comes before its children.
    bool hidden = false;        ///< It hides its children too.
};

struct Instance {
    uint32_t mesh = 0;
    glm::mat4 sceneFromMesh{1.0F};  ///< Invertible; may mirror.
    uint32_t node = kNoNode;        ///< What it hangs from, if anything.
    uint32_t part = kNoPart;
};

/// Looks along its own -z, with +y up.
struct SceneCamera {
    std::string name;
    uint32_t node = kNoNode;          ///< What it hangs from, so that it follows a clip.
    glm::mat4 sceneFromCamera{1.0F};  ///< In the file's own pose. It only turns and moves.
    bool orthographic = false;
    float verticalAngle = 0.8F;  ///< Of a perspective view, in radians from bottom to top.
    float halfHeight = 1;        ///< Of an orthographic view.
    float aspect = 0;            ///< Width over height, or 0 if the file leaves it open.
};

/// Lies around the origin at a size near 1, so that float32 resolves it whatever the file's unit and offset.
struct Scene {
    std::vector<Mesh> meshes;
    std::vector<Instance> instances;     ///< With those of hidden parts.
    std::vector<Material> materials{1};  ///< Never empty.
    std::vector<ImageFile> images;
    std::vector<Part> parts;
    std::vector<SceneCamera> cameras;
    std::shared_ptr<const Animation> animation;  ///< Null if there are no clips.

    glm::vec3 up{0.0F, 1.0F, 0.0F};  ///< A signed coordinate axis: the one that the source calls up.
    bool upIsDeclared = true;        ///< By the file or its format's specification, and not just by custom.
    std::string format;              ///< Such as "glTF".
    std::string generator;           ///< The exporter, or the comments that head the file.
    glm::dmat4 fileFromScene{1.0};   ///< Undoes the centring and scaling.
    std::optional<double> metresPerUnit;  ///< Of the file.

    bool isHidden(uint32_t part) const {
        while (part != kNoPart && !parts[part].hidden) part = parts[part].parent;
        return part != kNoPart;
    }
};

}  // namespace tamiss

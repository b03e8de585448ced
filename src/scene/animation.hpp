// What moves a scene: a tree of nodes, clips of keyframes for them, and the bones and morph targets of
// meshes.
#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec3.hpp>

#include <string>
#include <vector>

#include "base/buckets.hpp"

namespace tamiss {

constexpr uint32_t kNoNode = UINT32_MAX;

struct SceneNode {
    uint32_t parent = kNoNode;  ///< Comes before its children.
    glm::dmat4 parentFromNode{1};
};

/// As in glTF. A cubic key holds three values: the slope before it, itself and the slope after it.
enum class Interpolation : uint8_t { Step, Linear, Cubic };

struct Track {
    Interpolation interpolation = Interpolation::Linear;
    std::vector<float> times;   ///< In seconds, never falling. Empty if there is no track.
    std::vector<float> values;  ///< The same number of finite floats for each key.

    size_t width() const {
        return times.empty() ? 0
                             : values.size() / times.size() / (interpolation == Interpolation::Cubic ? 3 : 1);
    }
};

/// The first three tracks come together or not at all, and replace the node's transform.
struct Channel {
    uint32_t node = kNoNode;
    Track translation;
    Track rotation;  ///< Quaternions, as x, y, z, w.
    Track scale;
    Track morphWeights;
};

struct Clip {
    std::string name;
    float duration = 0;
    std::vector<Channel> channels;
};

struct Animation {
    std::vector<SceneNode> nodes;
    std::vector<Clip> clips;
};

struct Bone {
    uint32_t node;
    glm::dmat4 nodeFromMesh;
};

struct Hold {
    uint32_t bone;
    float weight;
};

struct MorphTarget {
    std::vector<glm::vec3> offsets;  ///< One for each vertex, or empty.
    float weight = 0;                ///< Unless a clip sets it.
};

/// A mesh before it is morphed and posed.
struct Deformer {
    std::vector<glm::vec3> positions;
    std::vector<MorphTarget> targets;
    std::vector<Bone> bones;
    Buckets<Hold> holds;  ///< For each vertex. One that no bone holds follows the instance's node.
};

}  // namespace tamiss

// Where an FBX model stands in its parent, at rest and in a clip. assimp counts a pre-rotation twice in a
// clip, and turns a post-rotation the wrong way.
#pragma once

#include "import/fbx/objects.hpp"
#include "scene/animation.hpp"

namespace tamiss::importing {

glm::dmat4 parentFromModel(const FbxObject& model);

/// Places the model's meshes, and not its children.
glm::dmat4 modelFromGeometry(const FbxObject& model);

/// The transform of each model that an animation stack moves. Adds the numbers in its keys to `keyValues`.
std::vector<std::pair<const FbxObject*, Channel>> readStack(const FbxObject& stack, uint64_t& keyValues);

}  // namespace tamiss::importing

// Flattens assimp's tree of nodes, in double precision.
#pragma once

#include <assimp/scene.h>
#include <glm/mat4x4.hpp>

#include <string_view>
#include <unordered_map>
#include <vector>

#include "scene/import/source.hpp"

namespace tamiss::importing {

struct Placements {
    std::vector<std::vector<glm::dmat4>> worldFromMesh;              ///< For each mesh, one per use.
    std::unordered_map<std::string_view, glm::dmat4> worldFromBone;  ///< By the names in the aiScene.
};

glm::dmat4 toGlm(const aiMatrix4x4& matrix);

/// Enforces the limits on depth, instances and triangles.
Placements placeNodes(const aiScene& scene, const Source& source, const glm::dmat4& worldFromRoot);

}  // namespace tamiss::importing

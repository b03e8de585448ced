// Flattens assimp's tree of nodes, in double precision.
#pragma once

#include <assimp/scene.h>
#include <glm/mat4x4.hpp>

#include <string_view>
#include <unordered_map>
#include <vector>

#include "import/source.hpp"

namespace tamiss::importing {

struct Placement {
    glm::dmat4 worldFromMesh;
    uint32_t node = kNoNode;
};

struct PlacedNode {
    const aiNode* parsed;
    uint32_t index;
    glm::dmat4 worldFromNode;
};

struct Placements {
    std::vector<std::vector<Placement>> ofMesh;  ///< For each mesh, one per use.
    /// Bones, and all nodes of a file with clips, by the names in the aiScene.
    std::unordered_map<std::string_view, PlacedNode> nodeByName;
    /// Only if the file has clips. The first is the world itself.
    std::vector<SceneNode> nodes;
};

inline glm::dvec3 toPoint(const aiVector3D& vector) {
    return {vector.x, vector.y, vector.z};
}

glm::dmat4 toGlm(const aiMatrix4x4& matrix);

/// Enforces the limits on depth, instances and triangles.
Placements placeNodes(const aiScene& scene, const Source& source, const glm::dmat4& worldFromRoot);

}  // namespace tamiss::importing

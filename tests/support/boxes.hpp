// Scenes of boxes, whose sections and projections are known by arithmetic.
#pragma once

#include <glm/common.hpp>

#include "scene/shapes.hpp"

namespace tamiss::test {

inline void addBox(Mesh& mesh, glm::vec3 middle, glm::vec3 half) {
    const Mesh cube = makeCube();
    const auto first = static_cast<uint32_t>(mesh.positions.size());
    for (const glm::vec3& corner : cube.positions)
        mesh.positions.push_back(middle + half * glm::sign(corner));
    for (const Triangle& corners : cube.triangles) mesh.triangles.push_back(corners + first);
}

inline Mesh boxBetween(glm::vec3 low, glm::vec3 high) {
    Mesh box;
    addBox(box, (low + high) / 2.0F, (high - low) / 2.0F);
    return box;
}

/// Each mesh is a part of its own.
inline Scene sceneOfParts(std::vector<Mesh> meshes) {
    Scene scene{.meshes = std::move(meshes)};
    for (uint32_t part = 0; part < scene.meshes.size(); ++part) {
        scene.parts.emplace_back();
        scene.instances.push_back({.mesh = part, .part = part});
    }
    return scene;
}

}  // namespace tamiss::test

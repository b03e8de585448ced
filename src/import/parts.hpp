// Turns assimp's meshes into triangles in their rest pose.
#pragma once

#include <assimp/scene.h>

#include <vector>

#include "base/error.hpp"
#include "import/materials.hpp"
#include "import/nodes.hpp"
#include "scene/scene.hpp"

namespace tamiss::importing {

/// A Mesh and its instances, still in the file's unit and place.
struct Part {
    std::vector<glm::dvec3> positions;
    std::vector<glm::vec2> uvs;
    std::vector<Triangle> triangles;
    std::vector<Placement> placements;
    std::vector<Paint> paints;
    std::shared_ptr<const Deformer> deformer;
};

/// Everything in the result is finite. Throws unless there is a triangle.
std::vector<Part> extractParts(const aiScene& scene, const Source& source, const Placements& placements,
                               Materials& materials, const Report& warn);

}  // namespace tamiss::importing

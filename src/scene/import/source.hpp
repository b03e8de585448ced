// A file made fit for assimp, with what assimp would lose of it.
#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec3.hpp>

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace tamiss::importing {

struct Source {
    std::string bytes;
    std::string extension;  ///< Of the format that `bytes` is in now.

    std::optional<glm::vec3> up;  ///< If the file declares it.
    /// By node name, in the precision of the file.
    std::unordered_map<std::string, glm::dmat4> parentFromNode;
    /// By mesh name: what was subtracted from its positions.
    std::unordered_map<std::string, glm::dvec3> meshOrigins;
    /// From FBX and Collada, assimp reports an unused morph target as fully applied.
    bool fullMorphWeightsAreReal = false;

    /// Named by the file, and no longer by `bytes`.
    std::vector<std::string> materialLibraries;
    std::vector<std::string> textures;

    std::vector<std::string> warnings;
};

}  // namespace tamiss::importing

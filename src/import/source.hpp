// A file made fit for assimp, with what assimp would lose of it.
#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec3.hpp>

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "scene/animation.hpp"

namespace tamiss::importing {

/// Between 0 and 1, whatever the colour holds.
inline float greyOf(const glm::dvec3& colour) {
    const double grey = 0.2126 * colour.r + 0.7152 * colour.g + 0.0722 * colour.b;
    return grey < 0.999 ? static_cast<float>(std::max(grey, 0.0)) : 1.0F;
}

struct Material {
    float grey = 1.0F;
    std::string texture;
};

struct VertexColour {
    float grey = 1.0F;
    uint32_t material = 0;  ///< In Source::usedMaterials, counted from 1; 0 for the mesh's own.
};

struct SourceClip {
    std::string name;
    std::map<std::string, Channel> channels;  ///< By node name.
};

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

    /// What the mender has read in assimp's place.
    std::vector<SourceClip> clips;
    std::unordered_map<std::string, Material> meshMaterials;  ///< By mesh name.
    std::vector<std::string> usedMaterials;                   ///< Their names in the libraries.
    std::vector<VertexColour> vertexColours;                  ///< Where `bytes` holds just one mesh.
    std::map<std::string, std::string> packedFiles;  ///< By their names in lower case, without folders.
    bool hasGltfColours = false;                     ///< They are linear, and tint their textures.

    /// If assimp refuses `bytes`, this takes out the materials and clips for a second try.
    std::string (*onlyGeometry)(std::string_view bytes) = nullptr;

    std::vector<std::string> warnings;

    glm::dvec3 originOf(const std::string& mesh) const {
        const auto found = meshOrigins.find(mesh);
        return found != meshOrigins.end() ? found->second : glm::dvec3(0.0);
    }
};

}  // namespace tamiss::importing

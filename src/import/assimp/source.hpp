// A file made fit for assimp, with what assimp would lose of it.
#pragma once

#include <unordered_map>

#include "import/reader.hpp"

namespace tamiss::importing {

struct Source {
    std::string bytes;
    std::string extension;  ///< Of the format that `bytes` is in now.

    std::optional<glm::vec3> up;  ///< If the file declares it.
    std::string generator;
    std::optional<double> metresPerUnit;

    // By the names that assimp gives to nodes.
    std::unordered_map<std::string, glm::dmat4> parentFromNode;  ///< In the precision of the file.
    std::unordered_map<std::string, std::string> partNames;      ///< Where they differ.
    std::unordered_map<std::string, SceneCamera> cameras;
    /// By mesh name: what was subtracted from its positions.
    std::unordered_map<std::string, glm::dvec3> meshOrigins;
    std::unordered_map<std::string, float> morphWeights;  ///< At rest, by the name of the target.

    std::set<std::string> oneSidedMaterials;
    std::vector<std::string> textures;  ///< Named by the file, whether or not they are used.

    /// If assimp refuses `bytes`, this takes out the materials and clips for a second try.
    std::string (*onlyGeometry)(std::string_view bytes) = nullptr;

    std::vector<SceneCamera> looseCameras;  ///< In the file's own axes, and in no node.
    bool clipsPlayTogether = false;         ///< The file has curves, and does not group them into clips.
    size_t meshCount = 0;                   ///< If the file says, to tell whether assimp has lost some.
    std::vector<std::string> warnings;
};

/// Runs assimp on it. `file` has the name and the companions.
FileScene readMended(Source source, ModelFile& file);

}  // namespace tamiss::importing

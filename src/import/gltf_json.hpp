// What the readers of a glTF document share.
#pragma once

#include <nlohmann/json.hpp>

#include "import/companions.hpp"

namespace tamiss::importing {

using Json = nlohmann::json;

/// Makes an absent array an empty one.
Json::array_t& arrayOf(Json& owner, const char* key);

Json& itemOf(Json& gltf, const char* key, const Json& index);
uint64_t sizeOf(const Json& object, const char* key);

// Things are found again by name in what assimp returns, and the file's own names need not differ.
inline std::string nodeName(size_t index) {
    return fmt::format("node {}", index);
}
inline std::string meshName(size_t index) {
    return fmt::format("mesh {}", index);
}

/// Reads the clips and the base colours, since assimp drops how keys are interpolated, and trusts too much. A
/// fault in either is only a warning. `binary` is the chunk of a GLB file.
void readClipsAndMaterials(Json& gltf, std::string_view binary, Companions& companions, Source& source);

}  // namespace tamiss::importing

// Turns what assimp has parsed into a FileScene.
#pragma once

#include <assimp/scene.h>

#include "import/assimp/source.hpp"

namespace tamiss::importing {

struct NamedNode {
    const aiNode* parsed;
    uint32_t index;
};

using NodesByName = std::unordered_map<std::string_view, NamedNode>;

/// Keeps the order of assimp's meshes and materials.
FileScene convert(const aiScene& parsed, Source& source);

void addMaterials(const aiScene& parsed, Source& source, FileScene& scene);
Clip toClip(const aiAnimation& animation, const NodesByName& nodes);

/// Makes one clip of all, unless two of them move the same node.
void joinClips(std::vector<Clip>& clips);

}  // namespace tamiss::importing

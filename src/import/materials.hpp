// The grey and the base-colour texture of each vertex.
#pragma once

#include <assimp/scene.h>

#include <set>
#include <span>

#include "import/companions.hpp"
#include "scene/scene.hpp"

namespace tamiss::importing {

class Materials {
public:
    /// Reads the material libraries. Warns in one line of the files that are missing, however many they are.
    Materials(const aiScene& scene, const Source& source, Companions& companions, const Report& warn);

    /// For the vertices in `kept`. Empty if they are all plain white.
    std::vector<Paint> paintsOf(const aiMesh& mesh, std::span<const uint32_t> kept);

    /// Those that the paints so far refer to. They are not decoded, since most styles do not need them.
    std::vector<TextureFile> takeTextures() { return std::move(textures_); }

private:
    void readLibrary(const std::filesystem::path& path, const std::string& folder,
                     std::set<std::string>& named);
    std::optional<TextureFile> findTexture(const std::string& name, bool withBytes);
    Material materialOf(const aiMesh& mesh) const;
    Paint paintOf(const Material& material);

    const aiScene& scene_;
    const Source& source_;
    Companions& companions_;
    std::map<std::string, Material> library_;
    std::map<std::string, uint32_t> textureNumbers_;
    std::vector<TextureFile> textures_;
};

}  // namespace tamiss::importing

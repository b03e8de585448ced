// The materials, colours and textures that the triangles of one model part refer to.
#pragma once

#include "import/3mf/elements.hpp"
#include "import/reader.hpp"

namespace tamiss::importing {

/// How one corner of a triangle looks.
struct CornerLook {
    uint32_t material = kNoMaterial;
    std::optional<glm::vec4> color;
    std::optional<glm::vec2> uv;
};

/// From #RRGGBB to linear light. Alpha is ignored: a print is solid.
std::optional<glm::vec4> colorFromHex(std::string_view text);

class PropertyGroups {
public:
    /// Adds their materials and images to the scene.
    PropertyGroups(const Element& resources, ZipArchive& archive, FileScene& scene);

    /// Plain for one that is not there.
    CornerLook look(uint32_t group, uint32_t index) const;

private:
    std::vector<CornerLook> readGroup(const Element& group, FileScene& scene) const;
    CornerLook mixture(const Element& group, const Element& composite, uint32_t material,
                       const FileScene& scene) const;
    CornerLook layered(const Element& group, const Element& multi) const;

    std::map<uint32_t, TextureMap> textures_;
    std::map<uint32_t, std::vector<CornerLook>> groups_;
};

}  // namespace tamiss::importing

#include "import/3mf/properties.hpp"

#include <charconv>

#include "base/srgb.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

Wrap wrapOfTileStyle(std::string_view style) {
    return style == "mirror"                     ? Wrap::Mirror
           : style == "clamp" || style == "none" ? Wrap::Clamp
                                                 : Wrap::Repeat;
}

/// Removes the first of a list of indices, which counts as 0 once the list has run out.
uint32_t takeIndex(std::string_view& list) {
    return static_cast<uint32_t>(toInteger(takeWord(list)).value_or(0));
}

}  // namespace

std::optional<glm::vec4> colorFromHex(std::string_view text) {
    uint32_t rgb = 0;
    if (text.size() < 7 || text[0] != '#' ||
        std::from_chars(&text[1], &text[6] + 1, rgb, 16).ptr != &text[6] + 1)
        return std::nullopt;
    return glm::vec4(linearFromSrgb(glm::vec3(rgb >> 16, (rgb >> 8) & 255, rgb & 255) / 255.0F), 1);
}

PropertyGroups::PropertyGroups(const Element& resources, ZipArchive& archive, FileScene& scene) {
    // The specification has each resource defined before it is used.
    for (const Element& resource : resources.children()) {
        const std::optional<uint32_t> id = indexIn(resource, "id");
        if (!id || localName(resource) == "object") continue;
        if (localName(resource) != "texture2d") {
            groups_[*id] = readGroup(resource, scene);
            continue;
        }
        const std::string path(attributeOf(resource, "path"));
        std::string bytes = archive.read(entryPath(path));
        if (bytes.empty()) {
            scene.missingFiles.insert(path);
            continue;
        }
        textures_[*id] = {.image = static_cast<uint32_t>(scene.images.size()),
                          .wrap = {wrapOfTileStyle(attributeOf(resource, "tilestyleu")),
                                   wrapOfTileStyle(attributeOf(resource, "tilestylev"))}};
        scene.images.push_back({path, {}, std::move(bytes)});
    }
}

CornerLook PropertyGroups::look(uint32_t group, uint32_t index) const {
    const auto found = groups_.find(group);
    return found != groups_.end() && index < found->second.size() ? found->second[index] : CornerLook{};
}

std::vector<CornerLook> PropertyGroups::readGroup(const Element& group, FileScene& scene) const {
    const auto addMaterial = [&](Material material) {
        scene.materials.push_back(std::move(material));
        return static_cast<uint32_t>(scene.materials.size() - 1);
    };
    uint32_t shared = kNoMaterial;
    const auto sharedMaterial = [&] {
        if (shared != kNoMaterial) return shared;
        const auto texture = textures_.find(indexIn(group, "texid").value_or(UINT32_MAX));
        return shared =
                   addMaterial({.name = fmt::format("{} {}", localName(group), attributeOf(group, "id")),
                                .colorMap = texture != textures_.end() ? texture->second : TextureMap{}});
    };
    std::vector<CornerLook> looks;
    for (const Element& entry : group.children()) {
        const std::string_view kind = localName(entry);
        if (kind == "base") {
            looks.push_back(
                {addMaterial({std::string(attributeOf(entry, "name")),
                              colorFromHex(attributeOf(entry, "displaycolor")).value_or(glm::vec4(1))})});
        } else if (kind == "color") {
            looks.push_back({sharedMaterial(), colorFromHex(attributeOf(entry, "color"))});
        } else if (kind == "tex2coord") {
            looks.push_back(
                {.material = sharedMaterial(), .uv = glm::vec2(numberIn(entry, "u"), numberIn(entry, "v"))});
        } else if (kind == "composite") {
            looks.push_back(mixture(group, entry, sharedMaterial(), scene));
        } else if (kind == "multi") {
            looks.push_back(layered(group, entry));
        }
    }
    return looks;
}

CornerLook PropertyGroups::mixture(const Element& group, const Element& composite, uint32_t material,
                                   const FileScene& scene) const {
    std::string_view indices = attributeOf(group, "matindices");
    std::string_view shares = attributeOf(composite, "values");
    glm::vec4 sum(0);
    while (const std::optional<double> share = toNumber(takeWord(shares))) {
        const uint32_t base = look(indexIn(group, "matid").value_or(0), takeIndex(indices)).material;
        if (base != kNoMaterial) sum += static_cast<float>(*share) * scene.materials[base].color;
    }
    return {material, sum.a > 0 ? sum / sum.a : glm::vec4(1)};
}

/// Of several layers, the top one shows.
CornerLook PropertyGroups::layered(const Element& group, const Element& multi) const {
    constexpr int kMostLayers = 16;
    std::string_view groups = attributeOf(group, "pids");
    std::string_view indices = attributeOf(multi, "pindices");
    CornerLook top;
    for (int layer = 0; layer < kMostLayers && !groups.empty(); ++layer) {
        const uint32_t id = takeIndex(groups);
        top = look(id, takeIndex(indices));
    }
    return top;
}

}  // namespace tamiss::importing

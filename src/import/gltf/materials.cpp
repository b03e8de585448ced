// Reads the materials and the images of a glTF file.
#include <glm/mat3x3.hpp>

#include "import/gltf/gltf.hpp"
#include "import/limits.hpp"

namespace tamiss::importing {
namespace {

Wrap wrapOf(int mode) {
    if (mode == TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE) return Wrap::Clamp;
    return mode == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT ? Wrap::Mirror : Wrap::Repeat;
}

/// KHR_texture_transform works with v down.
glm::mat3x2 imageFromUv(const GltfValue& transform) {
    const double angle = transform["rotation"].number(0);
    const glm::dvec3 u =
        glm::dvec3(std::cos(angle), -std::sin(angle), 0) * transform["scale"].at(0).number(1);
    const glm::dvec3 v = glm::dvec3(std::sin(angle), std::cos(angle), 0) * transform["scale"].at(1).number(1);
    const glm::dvec3 offset(transform["offset"].at(0).number(0), transform["offset"].at(1).number(0), 1);
    const glm::dmat3 flip(1, 0, 0, 0, -1, 0, 0, 1, 1);
    return glm::mat3(flip * glm::dmat3(u, v, offset) * flip);
}

TextureMap toMap(const Gltf& gltf, int index, int uvSet, const GltfValue& transform) {
    if (index < 0) return {};
    const tinygltf::Texture& texture = itemOf(gltf.model.textures, index, "textures");
    const int image = texture.source >= 0
                          ? texture.source
                          : GltfValue(texture.extensions, "EXT_texture_webp")["source"].whole();
    if (image < 0) {
        if (!texture.extensions.empty())
            gltf.warn(fmt::format("textures that need {} are left out", texture.extensions.begin()->first));
        return {};
    }
    itemOf(gltf.model.images, image, "images");
    if (transform["texCoord"]) uvSet = transform["texCoord"].whole();
    TextureMap map{static_cast<uint32_t>(image), static_cast<uint32_t>(std::max(uvSet, 0)),
                   imageFromUv(transform)};
    if (texture.sampler >= 0 && std::cmp_less(texture.sampler, gltf.model.samplers.size()))
        map.wrap = {wrapOf(gltf.model.samplers[texture.sampler].wrapS),
                    wrapOf(gltf.model.samplers[texture.sampler].wrapT)};
    return map;
}

constexpr const char* kTransform = "KHR_texture_transform";

template <typename TextureInfo>
TextureMap toMap(const Gltf& gltf, const TextureInfo& use) {
    return toMap(gltf, use.index, use.texCoord, GltfValue(use.extensions, kTransform));
}

TextureMap toMap(const Gltf& gltf, const GltfValue& use) {
    return toMap(gltf, use["index"].whole(), use["texCoord"].whole(), use["extensions"][kTransform]);
}

glm::vec4 toColor(std::span<const double> factor, float otherwise) {
    glm::vec4 color(otherwise);
    for (int k = 0; k < 4 && std::cmp_less(k, factor.size()); ++k) color[k] = static_cast<float>(factor[k]);
    return color;
}

Material toMaterial(const Gltf& gltf, const tinygltf::Material& read) {
    const tinygltf::PbrMetallicRoughness& base = read.pbrMetallicRoughness;
    const GltfValue transmission(read.extensions, "KHR_materials_transmission");
    // Metal lets no light through.
    const double metal = base.metallicRoughnessTexture.index < 0 ? base.metallicFactor : 0;
    Material material{
        .name = read.name,
        .color = toColor(base.baseColorFactor, 1),
        .colorMap = toMap(gltf, base.baseColorTexture),
        .normalMap = toMap(gltf, read.normalTexture),
        .occlusionMap = toMap(gltf, read.occlusionTexture),
        .emissionMap = toMap(gltf, read.emissiveTexture),
        .transmissionMap = toMap(gltf, transmission["transmissionTexture"]),
        .normalScale = static_cast<float>(read.normalTexture.scale),
        .occlusionStrength = static_cast<float>(read.occlusionTexture.strength),
        .emission = toColor(read.emissiveFactor, 0),
        .alphaMode = read.alphaMode == "MASK"    ? AlphaMode::Mask
                     : read.alphaMode == "BLEND" ? AlphaMode::Blend
                                                 : AlphaMode::Opaque,
        .alphaCutoff = static_cast<float>(read.alphaCutoff),
        .transmission = static_cast<float>(transmission["transmissionFactor"].number(0) * (1 - metal)),
        .doubleSided = read.doubleSided,
        .unlit = read.extensions.contains("KHR_materials_unlit")};
    if (const GltfValue glossy(read.extensions, "KHR_materials_pbrSpecularGlossiness"); glossy) {
        for (int k = 0; k < 4; ++k)
            material.color[k] = static_cast<float>(glossy["diffuseFactor"].at(k).number(1));
        material.colorMap = toMap(gltf, glossy["diffuseTexture"]);
    }
    return material;
}

ImageFile toImage(Gltf& gltf, const tinygltf::Image& image, size_t index) {
    if (!image.uri.empty() && !image.uri.starts_with("data:")) return {image.uri};
    return {fmt::format("image {}", index),
            {},
            image.uri.empty() ? std::string(gltf.buffers.view(image.bufferView)) : decodeDataUri(image.uri)};
}

}  // namespace

void addGltfMaterials(Gltf& gltf, FileScene& scene) {
    std::vector<bool> isUsed(gltf.model.images.size());
    for (const tinygltf::Material& material : gltf.model.materials) {
        scene.materials.push_back({material.name});
        try {
            scene.materials.back() = toMaterial(gltf, material);
        } catch (const Error& error) {
            gltf.warn(fmt::format("a material is left out: {}", error.what()));
        }
        for (const TextureMap* map : scene.materials.back().maps()) {
            if (map->image != kNoImage) isUsed[map->image] = true;
        }
    }
    uint64_t size = 0;
    for (const tinygltf::Image& image : gltf.model.images) {
        const size_t index = scene.images.size();
        scene.images.emplace_back();
        const bool isFile = !image.uri.empty() && !image.uri.starts_with("data:");
        try {
            if (isUsed[index] || isFile) scene.images.back() = toImage(gltf, image, index);
        } catch (const Error& error) {
            gltf.warn(fmt::format("a texture is left out: {}", error.what()));
        }
        kFileSize.check(size += scene.images.back().bytes.size());
    }
}

}  // namespace tamiss::importing

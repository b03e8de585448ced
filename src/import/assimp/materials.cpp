// The materials and images of what assimp has parsed.
#include <span>

#include "base/srgb.hpp"
#include "import/assimp/convert.hpp"
#include "import/binary.hpp"

namespace tamiss::importing {
namespace {

/// assimp has decoded some formats' textures already. They become TGA files, whose pixels are laid out alike.
std::string bytesOf(const aiTexture& texture) {
    if (texture.pcData == nullptr) return {};
    if (texture.mHeight == 0) return {reinterpret_cast<const char*>(texture.pcData), texture.mWidth};
    std::string tga("\0\0\2\0\0\0\0\0\0\0\0\0", 12);
    appendLittleEndian(tga, static_cast<uint16_t>(texture.mWidth));
    appendLittleEndian(tga, static_cast<uint16_t>(texture.mHeight));
    tga += "\x20\x28";  // 32 bits a pixel, top row first
    return tga.append(reinterpret_cast<const char*>(texture.pcData),
                      sizeof(aiTexel) * texture.mWidth * texture.mHeight);
}

template <typename Value>
Value property(const aiMaterial& material, const char* key, unsigned type, unsigned index, Value otherwise) {
    material.Get(key, type, index, otherwise);
    return otherwise;
}

glm::vec3 toLinear(const aiColor3D& color) {
    return linearFromSrgb({color.r, color.g, color.b});
}

Wrap toWrap(int mode) {
    return mode == aiTextureMapMode_Wrap     ? Wrap::Repeat
           : mode == aiTextureMapMode_Mirror ? Wrap::Mirror
                                             : Wrap::Clamp;
}

/// Where a file has no material, assimp makes up a grey one.
bool isMadeUp(std::string_view name) {
    return name.empty() || name == AI_DEFAULT_MATERIAL_NAME || name == "%%%DEFAULT" ||
           name == "<IFCDefault>" || name == "LWODefaultSurface";
}

struct MaterialConverter {
    const aiScene& parsed;
    Source& source;
    FileScene& scene;
    std::map<std::string, uint32_t> imageNumbers;

    uint32_t imageNamed(const std::string& name) {
        const auto [entry, isNew] = imageNumbers.try_emplace(name, scene.images.size());
        if (!isNew) return entry->second;
        ImageFile& image = scene.images.emplace_back(ImageFile{name});
        if (const aiTexture* embedded = parsed.GetEmbeddedTexture(name.c_str()))
            image.bytes = bytesOf(*embedded);
        return entry->second;
    }

    /// The first of the types that the material has.
    TextureMap toMap(const aiMaterial& material, std::initializer_list<aiTextureType> types) {
        for (const aiTextureType type : types) {
            const aiString name = property(material, AI_MATKEY_TEXTURE(type, 0), aiString());
            // assimp makes up names that start with $ for formats that have none.
            if (name.length == 0 || name.data[0] == '$') continue;
            const aiUVTransform uv = property(material, AI_MATKEY_UVTRANSFORM(type, 0), aiUVTransform());
            return {imageNamed(name.C_Str()),
                    static_cast<uint32_t>(std::max(property(material, AI_MATKEY_UVWSRC(type, 0), 0), 0)),
                    {uv.mScaling.x, 0, 0, uv.mScaling.y, uv.mTranslation.x, uv.mTranslation.y},
                    {toWrap(property(material, AI_MATKEY_MAPPINGMODE_U(type, 0), 0)),
                     toWrap(property(material, AI_MATKEY_MAPPINGMODE_V(type, 0), 0))}};
        }
        return {};
    }

    Material toMaterial(const aiMaterial& read) {
        Material material{.name = read.GetName().C_Str(),
                          .colorMap = toMap(read, {aiTextureType_DIFFUSE, aiTextureType_BASE_COLOR}),
                          .opacityMap = toMap(read, {aiTextureType_OPACITY}),
                          .normalMap = toMap(read, {aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA,
                                                    aiTextureType_HEIGHT}),
                          .occlusionMap = toMap(read, {aiTextureType_AMBIENT_OCCLUSION}),
                          .emissionMap = toMap(read, {aiTextureType_EMISSIVE, aiTextureType_EMISSION_COLOR}),
                          .emission = toLinear(property(read, AI_MATKEY_COLOR_EMISSIVE, aiColor3D(0)))};
        if (!isMadeUp(material.name))
            material.color = {toLinear(property(read, AI_MATKEY_COLOR_DIFFUSE, aiColor3D(1))), 1};
        // Exporters disagree on which way opacity runs. Nothing is meant to be invisible, so that is opaque
        // too.
        if (const float opacity = property(read, AI_MATKEY_OPACITY, 1.0F); opacity > 0)
            material.color.a = opacity;
        if (material.color.a < 1 || material.opacityMap.image != kNoImage)
            material.alphaMode = AlphaMode::Blend;
        material.doubleSided = !source.oneSidedMaterials.contains(material.name);
        return material;
    }
};

}  // namespace

void addMaterials(const aiScene& parsed, Source& source, FileScene& scene) {
    MaterialConverter converter{parsed, source, scene};
    for (const aiMaterial* material : std::span(parsed.mMaterials, parsed.mNumMaterials))
        scene.materials.push_back(material != nullptr ? converter.toMaterial(*material) : Material());
    for (const std::string& name : source.textures) converter.imageNamed(name);
}

}  // namespace tamiss::importing

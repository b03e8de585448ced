#include "import/materials.hpp"

#include <algorithm>

#include "base/files.hpp"
#include "base/text.hpp"
#include "import/binary.hpp"
#include "import/limits.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

/// The name in an MTL statement comes after options such as "-s 1 1 1" and "-clamp on", and may hold spaces.
std::string_view withoutOptions(std::string_view arguments) {
    for (std::string_view rest = arguments;; arguments = trimPadding(rest)) {
        const std::string_view word = takeWord(rest);
        const bool isOption = word.starts_with('-') || toNumber(word) || word == "on" || word == "off";
        if (!isOption || rest.empty()) return arguments;
    }
}

std::string textureOf(const aiMaterial& material, aiTextureType type) {
    aiString name;
    // assimp makes up names that start with $ for formats that have none.
    return material.GetTexture(type, 0, &name) == aiReturn_SUCCESS && name.data[0] != '$' ? name.C_Str() : "";
}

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

float srgbFromLinear(float grey) {
    return grey < 0.0031308F ? 12.92F * grey : 1.055F * std::pow(grey, 1 / 2.4F) - 0.055F;
}

}  // namespace

Materials::Materials(const aiScene& scene, const Source& source, Companions& companions, const Report& warn)
    : scene_(scene), source_(source), companions_(companions) {
    std::set<std::string> missing(source.textures.begin(), source.textures.end());
    for (const aiMaterial* material : std::span(scene.mMaterials, scene.mNumMaterials)) {
        for (int type = 0; material != nullptr && type <= AI_TEXTURE_TYPE_MAX; ++type)
            missing.insert(textureOf(*material, static_cast<aiTextureType>(type)));
    }
    for (const std::string& statement :
         std::set(source.materialLibraries.begin(), source.materialLibraries.end())) {
        // One statement names either a library with spaces in its name or several libraries.
        const bool several = lowerCase(statement).find(".mtl ") != std::string::npos;
        for (const std::string_view name :
             several ? split(statement, ' ') : std::vector<std::string_view>{statement}) {
            try {
                const std::optional<std::filesystem::path> library = companions.find(name);
                const std::string folder(name.substr(0, name.find_last_of("/\\") + 1));
                if (library) readLibrary(*library, folder, missing);
                if (!library) missing.emplace(name);
            } catch (const Error& unreadable) {
                warn(unreadable.what());
            }
        }
    }
    std::erase_if(missing, [&](const std::string& name) { return name.empty() || findTexture(name, false); });
    if (missing.size() == 1) warn(fmt::format("cannot find {}", *missing.begin()));
    if (missing.size() > 1) {
        warn(fmt::format("cannot find {} and {} more of its material and texture files", *missing.begin(),
                         missing.size() - 1));
    }
}

void Materials::readLibrary(const std::filesystem::path& path, const std::string& folder,
                            std::set<std::string>& named) {
    const std::string text = plainText(readFile(path, kFileSize.most));
    Material* material = &library_[""];
    for (LineReader lines(text); lines.nextLine();) {
        const std::string keyword = lowerCase(lines.word());
        if (keyword == "newmtl") material = &library_[std::string(lines.restOfLine())];
        if (keyword == "kd") {
            const double red = toNumber(lines.word()).value_or(1.0);
            material->grey =
                greyOf({red, toNumber(lines.word()).value_or(red), toNumber(lines.word()).value_or(red)});
        }
        if (!keyword.starts_with("map_") && keyword != "bump") continue;
        std::string name(withoutOptions(lines.restOfLine()));
        // Some exporters count from the model's folder, and some from the library's.
        if (!companions_.find(name) && companions_.find(folder + name)) name.insert(0, folder);
        named.insert(name);
        if (keyword == "map_kd") material->texture = name;
    }
}

std::optional<TextureFile> Materials::findTexture(const std::string& name, bool withBytes) {
    const auto packed = source_.packedFiles.find(lowerCase(name.substr(name.find_last_of("/\\") + 1)));
    if (packed != source_.packedFiles.end()) return TextureFile{name, {}, withBytes ? packed->second : ""};
    if (const aiTexture* embedded = scene_.GetEmbeddedTexture(name.c_str()))
        return TextureFile{name, {}, withBytes ? bytesOf(*embedded) : ""};
    if (const auto path = companions_.find(name)) return TextureFile{name, *path};
    return std::nullopt;
}

Material Materials::materialOf(const aiMesh& mesh) const {
    if (const auto own = source_.meshMaterials.find(mesh.mName.C_Str()); own != source_.meshMaterials.end())
        return own->second;
    const aiMaterial* material =
        mesh.mMaterialIndex < scene_.mNumMaterials ? scene_.mMaterials[mesh.mMaterialIndex] : nullptr;
    // Where a file has no material, assimp makes up a grey one.
    if (material == nullptr || material->GetName().length == 0 ||
        lowerCase(material->GetName().C_Str()).find("default") != std::string::npos) {
        return {1.0F, material != nullptr ? textureOf(*material, aiTextureType_DIFFUSE) : ""};
    }
    aiColor3D colour(1.0F);
    material->Get(AI_MATKEY_COLOR_DIFFUSE, colour);
    return {greyOf({colour.r, colour.g, colour.b}), textureOf(*material, aiTextureType_DIFFUSE)};
}

Paint Materials::paintOf(const Material& material) {
    if (material.texture.empty()) return {material.grey};
    const auto [number, isNew] = textureNumbers_.try_emplace(material.texture, 0);
    if (std::optional<TextureFile> file = isNew ? findTexture(material.texture, true) : std::nullopt) {
        textures_.push_back(std::move(*file));
        number->second = textures_.size();
    }
    // Only glTF says that a colour tints its texture. Elsewhere it is a stand-in, and often black.
    return {source_.hasGltfColours || number->second == 0 ? material.grey : 1.0F, number->second};
}

std::vector<Paint> Materials::paintsOf(const aiMesh& mesh, std::span<const uint32_t> kept) {
    std::vector<Paint> palette{paintOf(materialOf(mesh))};
    for (const std::string& name : source_.usedMaterials) palette.push_back(paintOf(library_[name]));

    std::vector<Paint> paints;
    paints.reserve(kept.size());
    for (const uint32_t v : kept) {
        const VertexColour own = v < source_.vertexColours.size() ? source_.vertexColours[v] : VertexColour();
        Paint paint = palette[own.material];
        paint.grey *= own.grey;
        if (mesh.HasVertexColors(0))
            paint.grey *= greyOf({mesh.mColors[0][v].r, mesh.mColors[0][v].g, mesh.mColors[0][v].b});
        if (source_.hasGltfColours && paint.grey < 1.0F) paint.grey = srgbFromLinear(paint.grey);
        if (!mesh.HasTextureCoords(0)) paint.texture = 0;
        paints.push_back(paint);
    }
    if (std::ranges::all_of(paints, [](const Paint& paint) { return paint == Paint(); })) return {};
    return paints;
}

}  // namespace tamiss::importing

#include "import/obj/mtl.hpp"

#include "base/srgb.hpp"
#include "base/text.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

/// Reads options such as "-s 2 2 1" and "-clamp on", and returns the name after them, which may hold spaces.
std::string_view readMapOptions(std::string_view rest, TextureMap& map, float& bumpScale) {
    std::string option;
    for (int argument = 0;; ++argument) {
        const std::string_view name = trimPadding(rest);
        const std::string_view word = takeWord(rest);
        const std::optional<double> number = toNumber(word);
        if (rest.empty()) return name;
        if (!number && word.starts_with('-')) {
            option = lowerCase(word);
            argument = -1;
        } else if (option.empty() || (!number && argument > 0)) {
            return name;
        } else if (option == "-clamp" && isKeyword(word, "on")) {
            map.wrap = {Wrap::Clamp, Wrap::Clamp};
        } else if (number && argument < 2) {
            if (option == "-s") map.imageFromUv[argument][argument] = static_cast<float>(*number);
            if (option == "-o") map.imageFromUv[2][argument] = static_cast<float>(*number);
            if (option == "-bm" && argument == 0) bumpScale = static_cast<float>(*number);
        }
    }
}

TextureMap* mapFor(std::string_view keyword, Material& material) {
    if (keyword == "map_kd") return &material.colorMap;
    if (keyword == "map_d" || keyword == "map_opacity") return &material.opacityMap;
    if (keyword == "map_ke") return &material.emissionMap;
    const bool isBump = keyword == "bump" || keyword == "map_bump";
    if (keyword == "norm" || keyword == "map_kn" || (isBump && material.normalMap.image == kNoImage))
        return &material.normalMap;
    return nullptr;
}

glm::vec3 readColor(LineReader& lines) {
    const double red = toNumber(lines.word()).value_or(1.0);
    return linearFromSrgb(
        glm::vec3{red, toNumber(lines.word()).value_or(red), toNumber(lines.word()).value_or(red)});
}

class MtlReader {
public:
    MtlReader(std::string folder, Companions& companions, FileScene& scene)
        : folder_(std::move(folder)), companions_(companions), scene_(scene) {}

    void read(std::string_view text) {
        std::map<std::string, Material*, std::less<>> used;
        for (Material& material : scene_.materials) used[material.name] = &material;
        Material unused;
        Material* material = &unused;
        for (LineReader lines(text); lines.nextLine();) {
            const std::string keyword = lowerCase(lines.word());
            if (keyword == "newmtl") {
                const auto found = used.find(lines.restOfLine());
                material = found != used.end() ? found->second : &unused;
                hasDissolve_ = false;
            } else if (keyword.starts_with("map_") || keyword == "bump" || keyword == "norm") {
                readMap(keyword, lines.restOfLine(), *material);
            } else {
                readValue(keyword, lines, *material);
            }
            const bool hasAlpha = material->color.a < 1 || material->opacityMap.image != kNoImage;
            material->alphaMode = hasAlpha ? AlphaMode::Blend : AlphaMode::Opaque;
        }
    }

private:
    void readValue(std::string_view keyword, LineReader& lines, Material& material) {
        if (keyword == "kd") material.color = {readColor(lines), material.color.a};
        if (keyword == "ke") material.emission = readColor(lines);
        if (keyword != "d" && keyword != "tr") return;
        std::string_view word = lines.word();
        if (isKeyword(word, "-halo")) word = lines.word();
        const auto value = static_cast<float>(toNumber(word).value_or(1.0));
        // Exporters disagree on which way these run. Nothing is meant to be invisible, so that is opaque too.
        const float alpha = keyword == "d" ? value : 1 - value;
        if (keyword == "d" || !hasDissolve_) material.color.a = alpha > 0 ? alpha : 1;
        hasDissolve_ = hasDissolve_ || keyword == "d";
    }

    void readMap(std::string_view keyword, std::string_view arguments, Material& material) {
        TextureMap map{static_cast<uint32_t>(scene_.images.size())};
        std::string name(readMapOptions(arguments, map, material.normalScale));
        if (name.empty()) return;
        // Some exporters count from the model's folder, and some from the library's.
        if (!companions_.find(name) && companions_.find(folder_ + name)) name.insert(0, folder_);
        scene_.images.push_back({name});
        if (TextureMap* slot = mapFor(keyword, material)) *slot = map;
    }

    std::string folder_;
    Companions& companions_;
    FileScene& scene_;
    bool hasDissolve_ = false;
};

}  // namespace

void readMaterialLibraries(std::string_view statement, ModelFile& file, FileScene& scene) {
    // One statement names either a library with spaces in its name or several libraries.
    const bool several = lowerCase(statement).find(".mtl ") != std::string::npos;
    for (const std::string_view name : several ? split(statement, ' ') : std::vector{statement}) {
        const std::optional<std::filesystem::path> library = file.companions.find(name);
        if (!library && !name.empty()) scene.missingFiles.emplace(name);
        if (!library) continue;
        try {
            MtlReader(std::string(name.substr(0, name.find_last_of("/\\") + 1)), file.companions, scene)
                .read(plainText(file.companions.read(*library)));
        } catch (const Error& unreadable) {
            file.warn(unreadable.what());
        }
    }
}

}  // namespace tamiss::importing

// The files that a model names: buffers, material libraries and textures.
#include "scene/import/companions.hpp"

#include <algorithm>
#include <charconv>
#include <set>
#include <span>

#include "base/files.hpp"
#include "base/text.hpp"
#include "scene/import/limits.hpp"
#include "scene/import/words.hpp"

namespace tamiss::importing {
namespace {

namespace fs = std::filesystem;

std::string percentDecoded(std::string_view uri) {
    std::string name;
    for (size_t i = 0; i < uri.size(); ++i) {
        unsigned char code = 0;
        const char* digits = uri.data() + i + 1;
        const bool isEscape = uri[i] == '%' && i + 2 < uri.size() &&
                              std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2;
        name += isEscape ? static_cast<char>(code) : uri[i];
        if (isEscape) i += 2;
    }
    return name;
}

/// The name in an MTL statement comes after options such as "-s 1 1 1" and "-clamp on", and may hold spaces.
std::string_view withoutOptions(std::string_view arguments) {
    for (std::string_view rest = arguments;; arguments = trimPadding(rest)) {
        const std::string_view word = takeWord(rest);
        const bool isOption = word.starts_with('-') || toNumber(word) || word == "on" || word == "off";
        if (!isOption || rest.empty()) return arguments;
    }
}

void addTexturesOfLibrary(const fs::path& library, std::set<std::string>& textures) {
    const std::string text = plainText(readFile(library, kFileSize.most));
    for (LineReader lines(text); lines.nextLine();) {
        const std::string keyword = lowerCase(lines.word());
        if (keyword.starts_with("map_") || keyword == "bump")
            textures.emplace(withoutOptions(lines.restOfLine()));
    }
}

void addTexturesOfScene(const aiScene& scene, std::set<std::string>& textures) {
    for (const aiMaterial* material : std::span(scene.mMaterials, scene.mNumMaterials)) {
        for (int type = 0; material != nullptr && type <= AI_TEXTURE_TYPE_MAX; ++type) {
            aiString name;
            if (material->GetTexture(static_cast<aiTextureType>(type), 0, &name) != aiReturn_SUCCESS)
                continue;
            // assimp makes up names that start with $ for formats that have none.
            if (name.data[0] != '$' && scene.GetEmbeddedTexture(name.C_Str()) == nullptr)
                textures.emplace(name.C_Str());
        }
    }
}

}  // namespace

std::optional<fs::path> Companions::findInAnyCase(const fs::path& relative) {
    if (!folder_) return std::nullopt;
    std::error_code error;
    fs::path path = *folder_;
    for (const fs::path& step : relative) {
        if (fs::exists(path / step, error)) {
            path /= step;
            continue;
        }
        const auto [listing, isNew] = listings_.try_emplace(path);
        if (isNew) {
            for (fs::directory_iterator entry(path, error), end; entry != end; entry.increment(error)) {
                listing->second.emplace(lowerCase(entry->path().filename().string()), entry->path());
            }
        }
        const auto found = listing->second.find(lowerCase(step.string()));
        if (found == listing->second.end()) return std::nullopt;
        path = found->second;
    }
    return fs::is_regular_file(path, error) ? std::optional(path) : std::nullopt;
}

std::optional<fs::path> Companions::find(std::string_view name) {
    if (name.size() > 2 && name.starts_with('"') && name.ends_with('"'))
        name = name.substr(1, name.size() - 2);
    for (std::string spelling : {std::string(name), percentDecoded(name)}) {
        std::ranges::replace(spelling, '\\', '/');
        const fs::path path(spelling);
        if (auto found = findInAnyCase(path)) return found;
        if (auto found = findInAnyCase(path.filename())) return found;
    }
    return std::nullopt;
}

void Companions::warnOfMissingMaterials(const Source& source, const aiScene& scene, const Report& warn) {
    std::set<std::string> missing(source.textures.begin(), source.textures.end());
    addTexturesOfScene(scene, missing);
    for (const std::string& statement :
         std::set(source.materialLibraries.begin(), source.materialLibraries.end())) {
        // One statement names either a library with spaces in its name or several libraries.
        const bool several = lowerCase(statement).find(".mtl ") != std::string::npos;
        for (const std::string_view name :
             several ? split(statement, ' ') : std::vector<std::string_view>{statement}) {
            try {
                const std::optional<fs::path> library = find(name);
                if (library) addTexturesOfLibrary(*library, missing);
                if (!library) missing.emplace(name);
            } catch (const Error& unreadable) {
                warn(unreadable.what());
            }
        }
    }
    std::erase_if(missing, [&](const std::string& name) { return name.empty() || find(name); });
    if (missing.size() == 1) warn(fmt::format("cannot find {}", *missing.begin()));
    if (missing.size() > 1) {
        warn(fmt::format("cannot find {} and {} more of its material and texture files", *missing.begin(),
                         missing.size() - 1));
    }
}

}  // namespace tamiss::importing

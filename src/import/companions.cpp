// The files that a model names: buffers, material libraries and textures.
#include "import/companions.hpp"

#include <algorithm>
#include <charconv>

#include "base/files.hpp"
#include "base/text.hpp"
#include "import/limits.hpp"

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

}  // namespace

std::string FolderCompanions::read(const fs::path& found) {
    return readFile(found, kFileSize.most);
}

std::optional<fs::path> FolderCompanions::findInAnyCase(const fs::path& relative) {
    std::error_code error;
    fs::path path = folder_;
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
    if (!fs::is_regular_file(path, error)) return std::nullopt;
    if (found_) found_(path.string());
    return path;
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

}  // namespace tamiss::importing

// The files that a model names: buffers, material libraries and textures.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "base/error.hpp"
#include "import/source.hpp"

namespace tamiss::importing {

class Companions {
public:
    /// A model in memory has no folder, and so no companions.
    explicit Companions(std::optional<std::filesystem::path> folder) : folder_(std::move(folder)) {}

    /// Allows for backslashes, %20 and the like, another letter case, and the folders of the author's
    /// machine. Finds regular files only.
    std::optional<std::filesystem::path> find(std::string_view name);

private:
    std::optional<std::filesystem::path> findInAnyCase(const std::filesystem::path& relative);

    std::optional<std::filesystem::path> folder_;
    /// For each folder searched so far, its entries by their names in lower case.
    std::map<std::filesystem::path, std::map<std::string, std::filesystem::path>> listings_;
};

}  // namespace tamiss::importing

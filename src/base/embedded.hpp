// The shaders, styles and models that are compiled into the executable.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace tamiss {

struct EmbeddedFile {
    std::string_view path;  ///< From the repository's root, such as "assets/styles/ink.toml".
    std::string_view bytes;
};

/// Each folder is sorted by name. Defined by the source that cmake/Targets.cmake generates.
const std::vector<EmbeddedFile>& embeddedFiles();

inline std::optional<std::string_view> findEmbedded(std::string_view path) {
    for (const EmbeddedFile& file : embeddedFiles()) {
        if (file.path == path) return file.bytes;
    }
    return std::nullopt;
}

}  // namespace tamiss

// The styles that have names: the built-in ones, and the user's own in the config folder.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace tamiss {

struct NamedStyle {
    std::string name;
    std::string summary;  ///< The comment on the file's first line.
    std::string source;   ///< A built-in name, or a whole path.
};

std::vector<NamedStyle> builtInStyles();

/// Empty for a user without a home.
std::filesystem::path userStyleFolder();

/// The built-in ones, and then the user's in the order of their names.
std::vector<NamedStyle> allStyles();

/// Even if the file cannot be read.
NamedStyle styleInFile(const std::filesystem::path& path);

/// A built-in name comes first, then a file, and then one of the user's, so that a new style of theirs
/// changes no command that worked. Throws a UsageError for a name that is none of these.
NamedStyle findStyle(const std::string& nameOrPath);

/// Nothing unless it is built in.
std::optional<std::string_view> builtInStyleText(std::string_view name);

}  // namespace tamiss

// Settings in TOML files: saved settings and styles, which share one format.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "settings/catalog.hpp"

namespace tamiss {

/// By its name alone.
bool isSettingsFile(const std::filesystem::path& path);

/// Changes the settings that the file names, or none of them if it throws. Returns their keys.
/// Errors give file and line.
Keys applySettingsFile(Settings& settings, const std::filesystem::path& path);

/// The same for a built-in style by its name, or for a style file.
Keys applyStyle(Settings& settings, const std::string& nameOrPath);

/// Makes way for another style: resets the look, and what else is still as `style` set it, such as the
/// technique or the direction of the light. The camera and the pose always stay.
void removeStyle(Settings& settings, const Settings& style);

struct BuiltInStyle {
    std::string name;
    std::string summary;  ///< The comment on the file's first line.
};

std::vector<BuiltInStyle> builtInStyles();

/// A file that restores every setting.
std::string settingsToToml(const Settings& settings);

}  // namespace tamiss

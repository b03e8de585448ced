// Settings in TOML files: scenes, styles and any others, which share one format.
#pragma once

#include <glm/vec2.hpp>

#include <filesystem>
#include <string>
#include <vector>

#include "settings/catalog.hpp"
#include "settings/styles.hpp"

namespace tamiss {

constexpr size_t kMostSettingsBytes = 1 << 20;

/// By its name alone.
bool isSettingsFile(const std::filesystem::path& path);

/// Changes the settings that the file names, or none of them if it throws. Returns their keys.
/// Errors give file and line.
Keys applySettingsFile(Settings& settings, const std::filesystem::path& path);

/// The same for what findStyle finds. Of a saved scene it takes only the look.
Keys applyStyle(Settings& settings, const std::string& nameOrPath);

/// Makes way for another style: resets the look, and what else is still as `style` set it, such as the
/// technique or the direction of the light. The camera and the pose always stay.
void removeStyle(Settings& settings, const Settings& style);

/// What a saved scene holds besides settings. Its names are as the file has them.
struct SceneTable {
    std::string model;
    std::string style;  ///< It may be empty.
    std::optional<glm::ivec2> size;
    int scale = 1;
};

/// Nothing if the file has none. Errors give file and line.
std::optional<SceneTable> readSceneTable(const std::filesystem::path& path);

/// A file that restores every setting.
std::string settingsToToml(const Settings& settings);
std::string sceneToToml(const SceneTable& scene, const Settings& settings);

/// The look alone, as far as it differs from the defaults.
std::string styleToToml(std::string_view summary, const Settings& settings);

}  // namespace tamiss

// Reads model files.
#pragma once

#include <filesystem>
#include <string_view>

#include "base/error.hpp"
#include "scene/scene.hpp"

namespace tamiss {

/// Throws an Error that names the file and the cause unless the file holds at least one usable triangle.
/// `uses` hears the path of that file and of each that it names, before they are read.
Scene importScene(const std::filesystem::path& path, const Report& warn, const Report& uses = {});

/// The same for a file in memory. `name` gives its format and is what messages call it.
Scene importScene(std::string_view name, std::string_view bytes, const Report& warn);

}  // namespace tamiss

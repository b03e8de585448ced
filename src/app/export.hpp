// Writes the frame that a renderer holds, in the format that a file's name asks for.
#pragma once

#include <filesystem>

#include "render/renderer.hpp"

namespace tamiss {

/// Throws a UsageError if the format is unknown or cannot hold such a frame.
void checkExportable(const std::filesystem::path& path, const Settings& settings, const Canvas& canvas);

void exportFrame(Renderer& renderer, const std::filesystem::path& path);

}  // namespace tamiss

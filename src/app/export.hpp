// Writes one frame in the format that a file's name asks for.
#pragma once

#include <filesystem>

#include "app/stage.hpp"

namespace tamiss {

/// Whether .svg and .json can be written.
bool hasStrokesToExport(const Settings& settings);

/// Throws a UsageError if the format is unknown or cannot hold such a frame.
void checkExportable(const std::filesystem::path& path, const Settings& settings, const Canvas& canvas);

bool isVideo(const std::filesystem::path& path);

/// For any format but video. `model` gives an SVG its title. Returns what is worth telling about the file,
/// which mostly is nothing.
std::string exportFrame(Stage& stage, const std::string& model, const Settings& settings,
                        const Canvas& canvas, const std::filesystem::path& path);

}  // namespace tamiss

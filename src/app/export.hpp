// Writes one frame in the format that a file's name asks for.
#pragma once

#include <filesystem>

#include "app/stage.hpp"

namespace tamiss {

/// Whether the formats that hold strokes can be written.
bool hasStrokesToExport(const Settings& settings);

/// Throws a UsageError if the format is unknown or cannot hold such a frame.
void checkExportable(const std::filesystem::path& path, const Settings& settings, const Canvas& canvas);

/// Throws a UsageError if the file is to be at a scale that this view of the model does not allow.
void checkScale(const std::filesystem::path& path, const Settings& settings, const Canvas& canvas,
                const ModelSpace& space);

bool isVideo(const std::filesystem::path& path);
bool holdsPixels(const std::filesystem::path& path);

/// Whether `frameForSheet` should frame the view for this file.
bool wantsSheetFraming(const std::filesystem::path& path, const Settings& settings);

/// False for a setting that is about other formats than this file's.
bool formatUses(const std::filesystem::path& path, const Settings& settings, std::string_view key);

/// For any format but video. `model` gives a vector file its title. Returns what is worth telling about the
/// file, which mostly is nothing.
std::string exportFrame(Stage& stage, const std::string& model, const Settings& settings,
                        const Canvas& canvas, const std::filesystem::path& path);

}  // namespace tamiss

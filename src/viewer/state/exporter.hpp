// The files that the viewer writes. All but saved settings get a name that is not yet in use.
#pragma once

#include <array>

#include "viewer/viewer_state.hpp"

namespace tamiss {

constexpr auto kExportSizes = std::to_array<std::string_view>(
    {"As on screen", "Twice that", "Four times that", "1920 x 1080", "3840 x 2160", "1080 x 1080"});
constexpr auto kRecordingFormats =
    std::to_array<std::string_view>({"MP4", "GIF", "Numbered PNG", "Numbered SVG", "Numbered JSON"});

/// Such as folder/stem-003.png, with the lowest number that is free.
std::filesystem::path unusedPath(const std::filesystem::path& folder, std::string_view stem,
                                 std::string_view extension);

/// The drawing exactly as the window shows it.
void saveScreenshot(Studio& studio);

/// The comparison that is shown, or else one of TAM, RPTAM and TAMISS.
void saveComparison(Studio& studio);

/// At the size chosen in the panel.
void exportAs(Studio& studio, std::string_view extension);

void saveTamSheet(Studio& studio);
void saveSettings(Studio& studio, const std::filesystem::path& path);
void copyCommand(Studio& studio);

void startRecording(Studio& studio);

/// Writes one frame, if a recording is under way.
void continueRecording(Studio& studio);

}  // namespace tamiss

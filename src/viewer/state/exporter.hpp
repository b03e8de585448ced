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
void saveScreenshot(ViewerState& state);

/// The comparison that is shown, or else one of TAM, RPTAM and TAMISS.
void saveComparison(ViewerState& state);

/// At the size chosen in the panel.
void exportAs(ViewerState& state, std::string_view extension);

void saveTamSheet(ViewerState& state);
void saveSettings(ViewerState& state, const std::filesystem::path& path);
void copyCommand(ViewerState& state);

void startRecording(ViewerState& state);

/// Writes one frame, if a recording is under way.
void continueRecording(ViewerState& state);

}  // namespace tamiss

// The panel beside the drawing.
#pragma once

#include "viewer/viewer_state.hpp"

namespace tamiss {

/// In pixels, at a scale of 1.
constexpr int kPanelWidth = 340;

void showPanel(Studio& studio, glm::ivec2 size);

// Its parts that are not made from the table of settings.
void showChoosers(Studio& studio);
void showExports(Studio& studio);
void showRecorder(Studio& studio);
void showTimings(const Studio& studio);

}  // namespace tamiss

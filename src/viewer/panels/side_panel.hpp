// The panel beside the drawing.
#pragma once

#include "viewer/viewer_state.hpp"

namespace tamiss {

/// In pixels, at a scale of 1.
constexpr int kPanelWidth = 340;

void showPanel(ViewerState& state, glm::ivec2 size);

// Its parts that are not made from the table of settings.
void showChoosers(ViewerState& state);
void showExports(ViewerState& state);
void showRecorder(ViewerState& state);
void showTimings(const ViewerState& state);

}  // namespace tamiss

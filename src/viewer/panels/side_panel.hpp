// The panel beside the drawing. It lists its parts, and hands each the state that it uses.
#pragma once

#include "viewer/viewer_state.hpp"

namespace tamiss {

/// In pixels, at a scale of 1.
constexpr int kPanelWidth = 340;

void showPanel(ViewerState& state, glm::ivec2 size);

}  // namespace tamiss

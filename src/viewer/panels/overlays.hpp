// What floats over the drawing: notices, progress and the list of keys.
#pragma once

#include "viewer/viewer_state.hpp"

namespace tamiss {

/// `area` is the drawing's, in the window's pixels.
void showOverlays(ViewerState& state, const Rect& area);

}  // namespace tamiss

// The row that chooses a style from thumbnails.
#pragma once

#include "viewer/viewer_state.hpp"

namespace tamiss {

/// Returns whether the thumbnails are shown.
bool showStyleChooser(ViewerState& state);

}  // namespace tamiss

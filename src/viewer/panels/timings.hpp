// The part of the side panel that shows what a frame costs.
#pragma once

#include "viewer/state/viewport.hpp"

namespace tamiss {

void showTimings(const Viewport& viewport);

}  // namespace tamiss

// The parts of the side panel that show what draws a frame, and what it costs.
#pragma once

#include "viewer/state/viewport.hpp"

namespace tamiss {

void showTimings(const Viewport& viewport);

/// One line.
void showRenderer(const gl::Driver& driver);

}  // namespace tamiss

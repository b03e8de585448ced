// The panel's controls for choosing a camera, and for the keyframes of a flight.
#pragma once

#include "viewer/input/commands.hpp"
#include "viewer/state/notices.hpp"
#include "viewer/state/viewport.hpp"

namespace tamiss {

void showCameraChooser(Settings& settings, Viewport& viewport, Notices& notices,
                       const CommandRunner& commands);

void showKeyframes(Settings& settings, const ModelSpace& space, const CommandRunner& commands);

}  // namespace tamiss

// Moves the camera for a recording: through its keyframes, or round its target.
#pragma once

#include "scene/model_space.hpp"
#include "settings/settings.hpp"

namespace tamiss {

/// From the first keyframe to the last; 0 if there are not two.
float flightSeconds(const Settings& settings);

/// Sets the free camera to where the flight is, so many seconds after the first keyframe. The flight starts
/// and ends at rest, and passes through each keyframe without a jolt. It needs a keyframe.
void flyTo(Settings& settings, const ModelSpace& space, double seconds);

/// Carries any camera round the upright axis through its target. One of the file's becomes a free one.
void circle(Settings& settings, const ModelSpace& space, double degrees);

}  // namespace tamiss

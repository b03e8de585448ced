// How the pointer moves the camera and the light. Distances are in the picture's pixels, with y down.
// Pin an automatic zoom first, with Framing::pin.
#pragma once

#include <glm/vec2.hpp>

#include "settings/settings.hpp"

namespace tamiss {

void turn(Settings& settings, glm::vec2 degrees);
void orbit(Settings& settings, glm::vec2 drag, glm::ivec2 size);
void pan(Settings& settings, glm::vec2 drag, glm::ivec2 size);

/// What is drawn at `fromCentre` stays there.
void zoomAt(Settings& settings, double factor, glm::vec2 fromCentre, glm::ivec2 size);

void moveLight(Settings& settings, glm::vec2 drag, glm::ivec2 size);

/// Leaves the zoom and the pan to be found automatically.
void reframe(Settings& settings);
void lookFrom(Settings& settings, float azimuth, float elevation);

}  // namespace tamiss

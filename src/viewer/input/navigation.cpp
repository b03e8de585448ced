#include "viewer/input/navigation.hpp"

#include <algorithm>
#include <cmath>

#include "render/viewpoint.hpp"
#include "settings/catalog.hpp"

namespace tamiss {
namespace {

constexpr float kDegreesAcrossPicture = 200;

glm::vec2 degreesOf(glm::vec2 drag, glm::ivec2 size) {
    return drag * kDegreesAcrossPicture / static_cast<float>(std::min(size.x, size.y));
}

double pixelsPerUnit(const Settings& settings, glm::ivec2 size) {
    return viewOf(settings, {}, size).pixelsPerUnit;
}

void shiftCentre(Settings& settings, glm::dvec2 units) {
    settings.cameraPanX = clampedTo("camera.pan_x", settings.cameraPanX + units.x);
    settings.cameraPanY = clampedTo("camera.pan_y", settings.cameraPanY - units.y);
}

}  // namespace

void turn(Settings& settings, glm::vec2 degrees) {
    settings.cameraAzimuth = std::remainder(settings.cameraAzimuth + degrees.x, 360.0F);
    settings.cameraElevation = clampedTo("camera.elevation", settings.cameraElevation + degrees.y);
}

void orbit(Settings& settings, glm::vec2 drag, glm::ivec2 size) {
    // Slower when close, so that the surface does not fly out of the picture.
    turn(settings, degreesOf({-drag.x, drag.y}, size) / std::max(settings.cameraZoom.value_or(1) / 2, 1.0F));
}

void pan(Settings& settings, glm::vec2 drag, glm::ivec2 size) {
    shiftCentre(settings, -glm::dvec2(drag) / pixelsPerUnit(settings, size));
}

void zoomAt(Settings& settings, double factor, glm::vec2 fromCentre, glm::ivec2 size) {
    const double before = pixelsPerUnit(settings, size);
    settings.cameraZoom = clampedTo("camera.zoom", settings.cameraZoom.value_or(1) * factor);
    shiftCentre(settings, glm::dvec2(fromCentre) * (1 / before - 1 / pixelsPerUnit(settings, size)));
}

void moveLight(Settings& settings, glm::vec2 drag, glm::ivec2 size) {
    const glm::vec2 degrees = degreesOf(drag, size);
    settings.lightAzimuth = std::remainder(settings.lightAzimuth + degrees.x, 360.0F);
    settings.lightElevation = clampedTo("light.elevation", settings.lightElevation - degrees.y);
}

void reframe(Settings& settings) {
    settings.cameraZoom.reset();
    settings.cameraPanX = 0;
    settings.cameraPanY = 0;
}

void lookFrom(Settings& settings, float azimuth, float elevation) {
    settings.cameraAzimuth = azimuth;
    settings.cameraElevation = elevation;
}

}  // namespace tamiss

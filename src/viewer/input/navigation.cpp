#include "viewer/input/navigation.hpp"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cmath>

#include "settings/catalog.hpp"
#include "settings/conditions.hpp"

namespace tamiss {
namespace {

constexpr float kDegreesAcrossPicture = 200;
/// Straight up or down, a position and a target would not tell which way the picture is turned.
constexpr double kSteepestLook = 89.9;
/// In model radii: how near a dolly comes to its target, and how far it backs away.
constexpr glm::dvec2 kDollyRange(1e-4, 1e3);

glm::vec2 degreesOf(glm::vec2 drag, glm::ivec2 size) {
    return drag * kDegreesAcrossPicture / static_cast<float>(std::min(size.x, size.y));
}

/// Keeps its target and its tilt.
void swing(Camera& camera, glm::dvec2 degrees) {
    const double tilt = rollOf(camera);
    const glm::dvec2 angles = anglesOf(camera.worldFromCamera[2]) + degrees;
    camera.worldFromCamera = levelBasis({angles.x, std::clamp(angles.y, -kSteepestLook, kSteepestLook)});
    roll(camera, tilt);
}

/// Keeps its eye, its tilt and its angle of view. A parallel view slides instead.
void aim(Camera& camera, const glm::dvec3& point) {
    if (!camera.orthographic) {
        const glm::dvec3 back = camera.eye() - point;
        swing(camera, anglesOf(back) - anglesOf(camera.worldFromCamera[2]));
        camera.halfHeight *= glm::length(back) / camera.distance;
        camera.distance = glm::length(back);
    }
    camera.target = point;
}

glm::dvec3 onTargetPlane(const Camera& camera, glm::dvec2 units) {
    return camera.target + camera.worldFromCamera * glm::dvec3(units, 0);
}

}  // namespace

void takeUpPan(Camera& camera, double share) {
    if (camera.pan == glm::dvec2(0)) return;
    aim(camera, onTargetPlane(camera, share * camera.pan));
    camera.pan *= 1 - share;
}

/// A free camera's zoom goes into its angle of view, as far as that allows.
void Navigator::setCamera(const Camera& camera) const {
    Camera unzoomed = camera;
    const double narrowest = std::tan(glm::radians(findSetting("camera.view_angle").allowed.low / 2));
    unzoomed.halfHeight = std::max(camera.halfHeight / camera.zoom, narrowest * camera.distance);
    unzoomed.zoom *= unzoomed.halfHeight / camera.halfHeight;
    setFreeCamera(settings_, unzoomed, space_);
}

void Navigator::shiftCentre(glm::dvec2 units) const {
    settings_.cameraPanX = clampedTo("camera.pan_x", settings_.cameraPanX + units.x);
    settings_.cameraPanY = clampedTo("camera.pan_y", settings_.cameraPanY - units.y);
}

void Navigator::turn(glm::vec2 degrees) const {
    if (hasOrbitCamera(settings_)) {
        settings_.cameraAzimuth = std::remainder(settings_.cameraAzimuth + degrees.x, 360.0F);
        settings_.cameraElevation = clampedTo("camera.elevation", settings_.cameraElevation + degrees.y);
        return;
    }
    Camera moved = camera();
    swing(moved, degrees);
    setCamera(moved);
}

void Navigator::orbit(glm::vec2 drag) const {
    // Slower when magnified, so that the surface does not fly out of the picture.
    turn(degreesOf({-drag.x, drag.y}, size_) / std::max(settings_.cameraZoom.value_or(1) / 2, 1.0F));
}

void Navigator::lookAround(glm::vec2 drag) const {
    Camera moved = camera();
    const glm::dvec3 eye = moved.eye();
    swing(moved, glm::degrees(glm::dvec2(drag.x, -drag.y) / (pixelsPerUnit() * moved.distance)));
    moved.target += eye - moved.eye();
    setCamera(moved);
}

void Navigator::pan(glm::vec2 drag) const {
    const glm::dvec2 units = -glm::dvec2(drag) / pixelsPerUnit();
    if (hasOrbitCamera(settings_)) return shiftCentre(units);
    Camera moved = camera();
    moved.target = onTargetPlane(moved, {units.x, -units.y});
    setCamera(moved);
}

void Navigator::zoomAt(double factor, glm::vec2 fromCentre) const {
    const double before = pixelsPerUnit();
    settings_.cameraZoom = clampedTo("camera.zoom", settings_.cameraZoom.value_or(1) * factor);
    shiftCentre(glm::dvec2(fromCentre) * (1 / before - 1 / pixelsPerUnit()));
}

void Navigator::dollyAt(double factor, glm::vec2 fromCentre) const {
    Camera moved = camera();
    const glm::dvec3 held =
        onTargetPlane(moved, moved.pan + glm::dvec2(fromCentre.x, -fromCentre.y) / pixelsPerUnit());
    const double scale = std::clamp(moved.distance / factor, kDollyRange.x, kDollyRange.y) / moved.distance;
    moved.target = glm::mix(held, moved.target, scale);
    moved.halfHeight *= scale;
    moved.pan *= scale;
    // Coming nearer would only cut into a parallel view.
    if (!moved.orthographic) moved.distance *= scale;
    setCamera(moved);
}

void Navigator::magnify(double factor) const {
    Camera moved = camera();
    moved.halfHeight /= factor;
    setCamera(moved);
}

void Navigator::lookAt(const glm::dvec3& point) const {
    Camera moved = camera();
    aim(moved, point);
    moved.pan = glm::dvec2(0);
    setCamera(moved);
}

void moveLight(Settings& settings, glm::vec2 drag, glm::ivec2 size) {
    const glm::vec2 degrees = degreesOf(drag, size);
    settings.lightAzimuth = std::remainder(settings.lightAzimuth + degrees.x, 360.0F);
    settings.lightElevation = clampedTo("light.elevation", settings.lightElevation - degrees.y);
}

void reframe(Settings& settings) {
    settings.cameraName.clear();
    settings.cameraPosition = settings.cameraTarget = std::nullopt;
    settings.cameraRoll = 0;
    settings.cameraZoom.reset();
    settings.cameraPanX = 0;
    settings.cameraPanY = 0;
}

void lookFrom(Settings& settings, float azimuth, float elevation) {
    if (!hasOrbitCamera(settings)) reframe(settings);
    settings.cameraAzimuth = azimuth;
    settings.cameraElevation = elevation;
}

}  // namespace tamiss

#include "viewer/input/walk.hpp"

#include <glm/trigonometric.hpp>

#include "settings/conditions.hpp"

namespace tamiss {
namespace {

/// In model radii. From so far off, perspective looks like the parallel view that it replaces.
constexpr double kNearlyParallel = 200;

/// Clearances in a second, and in model radii what is added to them, so that a wall can be passed.
constexpr double kPace = 1.2;
constexpr double kLeastClearance = 0.03;
constexpr double kHurry = 3;

/// In model radii: between these clearances, going ahead changes from level to along the line of sight.
constexpr glm::dvec2 kTakeOff(0.2, 0.5);

// Per second: how quickly the lens opens, and how quickly the camera turns to what a pan had brought to the
// centre.
constexpr double kWidening = 0.6;
constexpr double kCentring = 3;

/// Keeps the picture.
void setDistance(Camera& camera, double distance) {
    const double scale = distance / camera.distance;
    camera.target = glm::mix(camera.eye(), camera.target, scale);
    camera.halfHeight *= scale;
    camera.pan *= scale;
    camera.distance = distance;
}

}  // namespace

void Walk::start(const Navigator& navigator, const Settings& settings) {
    Camera camera = navigator.camera();
    widens_ = widens_ || hasOrbitCamera(settings) || camera.orthographic;
    if (std::exchange(camera.orthographic, false)) camera.distance = kNearlyParallel;
    navigator.setCamera(camera);
    on_ = true;
}

void Walk::finish(const Navigator& navigator, const std::optional<glm::vec3>& inMiddle) {
    on_ = widens_ = false;
    Camera camera = navigator.camera();
    if (!inMiddle || camera.orthographic) return;
    setDistance(camera, glm::dot(camera.eye() - glm::dvec3(*inMiddle), camera.worldFromCamera[2]));
    navigator.setCamera(camera);
}

void Walk::step(const Navigator& navigator, Stage& stage, const Stride& stride, double seconds) const {
    Camera camera = navigator.camera();
    takeUpPan(camera, 1 - std::exp(-kCentring * seconds));
    if (stride.hurried) seconds *= kHurry;
    const double usual = camera.distance * std::tan(glm::radians(Keyframe().viewAngle / 2));
    if (widens_ && stride.way.z > 0 && camera.halfHeight < usual)
        camera.halfHeight = std::min(camera.halfHeight * std::exp(kWidening * seconds), usual);

    const double clearance = stage.clearance(camera.eye(), 2 * kNearlyParallel);
    const glm::dvec2 angles = anglesOf(camera.worldFromCamera[2]);
    const glm::dmat3 heading =
        levelBasis({angles.x, angles.y * glm::smoothstep(kTakeOff.x, kTakeOff.y, clearance)});
    const glm::dvec3 way =
        stride.way.x * heading[0] + glm::dvec3(0, stride.way.y, 0) - stride.way.z * heading[2];
    // However long the frame was, a step from afar stops short of the model.
    camera.target += way * (clearance + kLeastClearance) * (1 - std::exp(-kPace * seconds));
    navigator.setCamera(camera);
}

}  // namespace tamiss

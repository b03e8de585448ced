#include "render/viewpoint.hpp"

#include <glm/trigonometric.hpp>

#include "base/error.hpp"
#include "base/names.hpp"
#include "interior/placed_sources.hpp"
#include "settings/catalog.hpp"
#include "settings/conditions.hpp"

namespace tamiss {
namespace {

/// In model radii. Outside these, a float cannot tell the model's points apart in the picture.
constexpr double kLeastDistance = 1e-9;
constexpr double kGreatestDistance = 1e5;

const SceneCamera& findCamera(const std::vector<SceneCamera>& cameras, const std::string& wanted) {
    if (const std::optional<size_t> index = findNamed(cameras, wanted)) return cameras[*index];
    if (cameras.empty())
        throw UsageError("there is no camera \"{}\": the model has none; place one with camera.position",
                         wanted);
    throw UsageError("there is no camera \"{}\"; the cameras are {}", wanted, numberedNames(cameras));
}

Camera fileCamera(const SceneCamera& own, const ModelSpace& space) {
    // A clip may have scaled it.
    const glm::dmat4 placed = space.worldFromScene * glm::dmat4(own.sceneFromCamera);
    const glm::dvec3 back = glm::normalize(glm::dvec3(placed[2]));
    const glm::dvec3 right = glm::normalize(glm::cross(glm::dvec3(placed[1]), back));
    const glm::dvec3 eye = placed[3];
    if (!std::isfinite(right.x + eye.x + eye.y + eye.z))
        throw Error("the clip shrinks the camera \"{}\" to nothing", own.name);
    // Files name no target. The model's middle gives it a distance, for turning and for parallel views.
    constexpr double kNearestTarget = 0.25;
    const double distance = std::max(glm::dot(eye, back), kNearestTarget);
    return {.target = eye - distance * back,
            .worldFromCamera = {right, glm::cross(back, right), back},
            .distance = distance,
            .halfHeight = own.orthographic ? own.halfHeight * glm::length(space.worldFromScene[0])
                                           : distance * std::tan(own.verticalAngle / 2.0),
            .orthographic = own.orthographic};
}

Camera placedCamera(const Settings& settings, const ModelSpace& space, glm::ivec2 size) {
    const glm::dvec3 target =
        settings.cameraTarget ? space.worldFromFile(*settings.cameraTarget) : glm::dvec3(0);
    Camera camera = settings.cameraPosition ? freeCamera(space.worldFromFile(*settings.cameraPosition),
                                                         target, settings.cameraViewAngle)
                                            : orbitCamera({settings.cameraAzimuth, settings.cameraElevation,
                                                           settings.cameraFov, settings.cameraOrthographic},
                                                          size);
    if (camera.distance < kLeastDistance) {
        throw UsageError(
            "camera.position is {}, so the camera looks nowhere; move it, or give another camera.target",
            settings.cameraTarget ? "the same as camera.target" : "the model's middle, which is its target");
    }
    camera.target = target;
    if (!(glm::length(camera.eye()) + camera.distance < kGreatestDistance)) {
        throw UsageError(
            "the camera or its target is over {} times the model's size away from it; --info gives its "
            "bounds",
            kGreatestDistance / 4);
    }
    camera.orthographic = settings.cameraOrthographic;
    roll(camera, settings.cameraRoll);
    return camera;
}

}  // namespace

Camera cameraOf(const Settings& settings, const ModelSpace& space, glm::ivec2 size) {
    Camera camera = settings.cameraName.empty()
                        ? placedCamera(settings, space, size)
                        : fileCamera(findCamera(space.cameras, settings.cameraName), space);
    camera.twoPoint = settings.cameraTwoPoint;
    camera.zoom = settings.cameraZoom.value_or(1);
    camera.pan = {settings.cameraPanX, settings.cameraPanY};
    return camera;
}

View viewOf(const Settings& settings, const ModelSpace& space, glm::ivec2 size) {
    return viewFrom(cameraOf(settings, space, size), size);
}

int sectionAxisOf(const Settings& settings) {
    return (static_cast<int>(settings.sectionAxis) - static_cast<int>(SectionAxis::PlusX)) / 2;
}

glm::vec4 sectionOf(const Settings& settings, const ModelSpace& space, const Bounds& bounds) {
    if (!hasSection(settings)) return kNoSection;
    const bool cutsPlus =
        static_cast<int>(settings.sectionAxis) % 2 == static_cast<int>(SectionAxis::PlusX) % 2;
    const glm::vec3 axis = space.fileAxis(sectionAxisOf(settings));
    const glm::vec2 ends(glm::dot(axis, bounds.low), glm::dot(axis, bounds.high));
    const float place =
        glm::mix(std::min(ends.x, ends.y), std::max(ends.x, ends.y), settings.sectionPosition);
    // A face that lies in the plane is cut away whole, and does not fight with the cap.
    constexpr float kPastFaces = 2e-5F;
    return (cutsPlus ? 1.0F : -1.0F) * glm::vec4(axis, -place) + glm::vec4(0, 0, 0, kPastFaces);
}

void setFreeCamera(Settings& settings, const Camera& camera, const ModelSpace& space) {
    settings.cameraName.clear();
    settings.cameraPosition = space.fileFromWorld(camera.eye());
    settings.cameraTarget = space.fileFromWorld(camera.target);
    const double viewAngle = 2 * glm::degrees(std::atan(camera.halfHeight / camera.distance));
    settings.cameraViewAngle = clampedTo("camera.view_angle", viewAngle);
    // Rounding would leave a level camera with a tilt to show in the panel and to save.
    constexpr double kStepsPerDegree = 1e4;
    settings.cameraRoll =
        static_cast<float>(std::round(rollOf(camera) * kStepsPerDegree) / kStepsPerDegree + 0.0);
    settings.cameraOrthographic = camera.orthographic;
    settings.cameraZoom = clampedTo("camera.zoom", camera.zoom);
    settings.cameraPanX = clampedTo("camera.pan_x", camera.pan.x);
    settings.cameraPanY = clampedTo("camera.pan_y", camera.pan.y);
}

}  // namespace tamiss

#include "scene/camera.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cmath>

namespace tamiss {
namespace {

/// The share of the picture's shorter side that the unit sphere takes at zoom 1.
constexpr double kFill = 0.96;

/// How far before and behind the origin the depth buffer reaches, which leaves room for the ground.
constexpr double kDepthReach = 2.5;
/// In model radii: the nearest that an eye inside the model sees.
constexpr double kNearest = 2e-5;

/// In degrees. A steeper view would stretch without bound, so from here on verticals converge again.
constexpr double kSteepestTwoPoint = 60;

/// The axes of the plane that the picture is projected on. Two-point perspective stands it upright.
glm::dmat3 worldFromPicture(const Camera& camera) {
    if (!camera.twoPoint || camera.orthographic) return camera.worldFromCamera;
    const glm::dvec2 angles = anglesOf(camera.worldFromCamera[2]);
    const double left = 90 * std::max(std::abs(angles.y) - kSteepestTwoPoint, 0.0) / (90 - kSteepestTwoPoint);
    return levelBasis({angles.x, std::copysign(left, angles.y)}) * glm::transpose(levelBasis(angles)) *
           camera.worldFromCamera;
}

/// The near and the far plane, as distances from the eye along `back`.
glm::dvec2 depthRangeOf(const Camera& camera, const glm::dvec3& back) {
    const double toOrigin = glm::dot(camera.eye(), back);
    const double nearest = std::max(toOrigin - kDepthReach, kNearest);
    return {nearest, std::max(toOrigin + kDepthReach, nearest + 1)};
}

}  // namespace

glm::dvec3 directionAt(double azimuth, double elevation) {
    const double around = glm::radians(azimuth);
    const double above = glm::radians(elevation);
    return {std::sin(around) * std::cos(above), std::sin(above), std::cos(around) * std::cos(above)};
}

glm::dvec2 anglesOf(const glm::dvec3& direction) {
    const double level = std::hypot(direction.x, direction.z);
    constexpr double kRounding = 1e-9;
    const double azimuth =
        level > kRounding * std::abs(direction.y) ? std::atan2(direction.x, direction.z) : 0;
    return glm::degrees(glm::dvec2(azimuth, std::atan2(direction.y, level)));
}

glm::dmat3 levelBasis(const glm::dvec2& angles) {
    const glm::dvec3 back = directionAt(angles.x, angles.y);
    const glm::dvec3 up = directionAt(angles.x, angles.y + 90);
    return {glm::cross(up, back), up, back};
}

Camera orbitCamera(const Orbit& orbit, glm::ivec2 size) {
    const double halfAngle = orbit.orthographic ? 0 : glm::radians(orbit.fov / 2.0);
    return {.worldFromCamera = levelBasis({orbit.azimuth, orbit.elevation}),
            .distance = orbit.orthographic ? 2 * kDepthReach : 1 / std::sin(halfAngle),
            .halfHeight = size.y / (std::min(size.x, size.y) * kFill * std::cos(halfAngle)),
            .orthographic = orbit.orthographic};
}

Camera freeCamera(const glm::dvec3& eye, const glm::dvec3& target, double viewAngle) {
    const double distance = glm::distance(eye, target);
    return {target, levelBasis(anglesOf(eye - target)), distance,
            distance * std::tan(glm::radians(viewAngle / 2))};
}

void roll(Camera& camera, double degrees) {
    camera.worldFromCamera *= glm::dmat3(glm::rotate(glm::dmat4(1), glm::radians(-degrees), {0, 0, 1}));
}

double rollOf(const Camera& camera) {
    const glm::dvec3 up = camera.worldFromCamera[1] * levelBasis(anglesOf(camera.worldFromCamera[2]));
    return glm::degrees(std::atan2(up.x, up.y));
}

View viewFrom(const Camera& camera, glm::ivec2 size) {
    // Picture space has its origin at the target, and z towards the viewer.
    const glm::dmat3 basis = worldFromPicture(camera);
    const glm::dmat4 pictureFromWorld = glm::translate(glm::dmat4(glm::transpose(basis)), -camera.target);
    const glm::dvec3 eye = camera.distance * camera.worldFromCamera[2] * basis;

    // One matrix serves both projections: clip w = 1 - z * nearness, and a parallel one has no nearness.
    const double nearness = camera.orthographic ? 0 : 1 / eye.z;
    const double pixelsPerUnit = 0.5 * size.y * camera.zoom / camera.halfHeight;
    const glm::dvec2 clipPerUnit = 2 * pixelsPerUnit / glm::dvec2(size);
    const glm::dvec2 clipPerHeight = clipPerUnit * nearness * (camera.pan - glm::dvec2(eye));
    const glm::dvec2 range = depthRangeOf(camera, basis[2]);
    const double wAtNear = camera.orthographic ? 1 : range.x * nearness;
    const double depthPerHeight = wAtNear / (range.y - range.x);
    const glm::dmat4 clipFromPicture({clipPerUnit.x, 0, 0, 0}, {0, clipPerUnit.y, 0, 0},
                                     {clipPerHeight, depthPerHeight, -nearness},
                                     {-clipPerUnit * camera.pan, depthPerHeight * (range.y - eye.z), 1});
    return {.clipFromWorld = clipFromPicture * pictureFromWorld,
            .worldFromCamera = camera.worldFromCamera,
            .eye = camera.orthographic ? glm::dvec4(basis[2], 0) : nearness * glm::dvec4(camera.eye(), 1),
            .size = size,
            .pixelsPerUnit = static_cast<float>(pixelsPerUnit),
            .depthPerPixel = glm::dvec2(depthPerHeight, nearness) / pixelsPerUnit,
            .facesOrigin = camera.target == glm::dvec3(0) && basis == camera.worldFromCamera};
}

glm::mat3 uprightFrom(const glm::vec3& up) {
    const glm::vec3 right = up.x == 0 ? glm::vec3(1, 0, 0) : glm::vec3(0, -up.x, 0);
    return glm::transpose(glm::mat3(right, up, glm::cross(right, up)));
}

}  // namespace tamiss

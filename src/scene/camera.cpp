#include "scene/camera.hpp"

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

}  // namespace

glm::vec3 directionAt(float azimuth, float elevation) {
    const double around = glm::radians<double>(azimuth);
    const double above = glm::radians<double>(elevation);
    return glm::dvec3(std::sin(around) * std::cos(above), std::sin(above),
                      std::cos(around) * std::cos(above));
}

View viewFrom(const Orbit& orbit, glm::ivec2 size) {
    const glm::vec3 back = directionAt(orbit.azimuth, orbit.elevation);
    const glm::vec3 up = directionAt(orbit.azimuth, orbit.elevation + 90);
    const glm::mat3 worldFromCamera(glm::cross(up, back), up, back);

    // One matrix serves both projections: clip w = 1 - z * nearness, and a parallel one has no nearness.
    const double halfAngle = orbit.orthographic ? 0 : glm::radians(orbit.fov / 2.0);
    const double nearness = std::sin(halfAngle);
    const double pixelsPerUnit = 0.5 * std::min(size.x, size.y) * kFill * orbit.zoom * std::cos(halfAngle);
    const glm::dvec2 clipPerUnit = 2 * pixelsPerUnit / glm::dvec2(size);
    const glm::dvec2 shift = clipPerUnit * glm::dvec2(orbit.pan);
    const double reach = std::min(kDepthReach, 0.85 / std::max(nearness, 0.1));
    const glm::dmat4 clipFromCamera({clipPerUnit.x, 0, 0, 0}, {0, clipPerUnit.y, 0, 0},
                                    {shift * nearness, -1 / reach, -nearness}, {-shift, reach * nearness, 1});
    return {.clipFromWorld = clipFromCamera * glm::dmat4(glm::transpose(glm::dmat3(worldFromCamera))),
            .worldFromCamera = worldFromCamera,
            .eye = {back, nearness},
            .size = size,
            .pixelsPerUnit = static_cast<float>(pixelsPerUnit),
            .depthRange = static_cast<float>(2 * reach / (1 - reach * reach * nearness * nearness))};
}

glm::mat3 uprightFrom(const glm::vec3& up) {
    const glm::vec3 right = up.x == 0 ? glm::vec3(1, 0, 0) : glm::vec3(0, -up.x, 0);
    return glm::transpose(glm::mat3(right, up, glm::cross(right, up)));
}

}  // namespace tamiss

#include "scene/camera.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include <algorithm>
#include <cmath>

namespace tamiss {
namespace {

/// The share of the picture's shorter side that the unit sphere takes at zoom 1.
constexpr double kFill = 0.96;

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

    const double halfAngle = glm::radians(orbit.fov / 2.0);
    const double distance = 1 / std::sin(halfAngle);
    const double pixelsPerUnit = 0.5 * std::min(size.x, size.y) * kFill * orbit.zoom * std::cos(halfAngle);
    const double nearest = distance - 1.1;
    const double farthest = distance + 1.1;

    const glm::dvec2 half = 0.5 * glm::dvec2(size) / pixelsPerUnit;
    const glm::dvec2 low = (glm::dvec2(orbit.pan) - half) * nearest / distance;
    const glm::dvec2 high = (glm::dvec2(orbit.pan) + half) * nearest / distance;
    const glm::dmat4 clipFromCamera =
        glm::frustum(low.x, high.x, low.y, high.y, nearest, farthest) / distance;
    const glm::dmat4 cameraFromWorld = glm::translate(glm::dmat4(1), {0, 0, -distance}) *
                                       glm::dmat4(glm::transpose(glm::dmat3(worldFromCamera)));
    return {.clipFromWorld = clipFromCamera * cameraFromWorld,
            .worldFromCamera = worldFromCamera,
            .eye = back * static_cast<float>(distance),
            .size = size,
            .pixelsPerUnit = static_cast<float>(pixelsPerUnit),
            .depthRange = static_cast<float>(distance * distance * (1 / nearest - 1 / farthest))};
}

glm::mat3 uprightFrom(const glm::vec3& up) {
    const glm::vec3 right = up.x == 0 ? glm::vec3(1, 0, 0) : glm::vec3(0, -up.x, 0);
    return glm::transpose(glm::mat3(right, up, glm::cross(right, up)));
}

}  // namespace tamiss

#include "render/lighting.hpp"

#include <glm/common.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "surface/geometry.hpp"

namespace tamiss {
namespace {

/// Shares of roof cover. The sun's shadows fade out between the first two, and the lamp's fade in between the
/// last two, so nothing jumps on the way through a door.
constexpr glm::vec3 kSunToLamp(0.72F, 0.86F, 0.97F);

/// The lamp stands this share of the way to the nearest surface, so no wall can come between it and the eye.
constexpr float kLampReach = 0.8F;

/// From the other side of the camera, and a little above it, so that faces in the shade differ.
glm::vec3 towardsFill(const glm::vec3& light, const glm::mat3& worldFromCamera) {
    const glm::vec3 key = light * worldFromCamera;
    constexpr glm::vec3 kLean(0, 0.3F, 0.12F);
    return worldFromCamera * glm::normalize(kLean - glm::vec3(key.x, 0, std::min(key.z, 0.0F)));
}

glm::mat4 sunFromWorld(const glm::vec3& light) {
    const glm::vec3 right = anyTangent(light);
    constexpr float kReach = 1.04F;  // so that rounding clips nothing
    const glm::mat4 turned =
        glm::transpose(glm::mat3(right, glm::cross(light, right), light / 2.0F) / kReach);
    return glm::translate(glm::mat4(1), {0, 0, 0.5F}) * turned;
}

/// It looks the way that the camera does, with a reversed depth that has no far plane.
glm::mat4 lampFromWorld(const glm::vec3& lamp, const glm::mat3& worldFromCamera) {
    constexpr float kNearPlane = 1e-5F;
    const glm::mat4 clipFromLamp({1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 0, -1}, {0, 0, kNearPlane, 0});
    return clipFromLamp * glm::translate(glm::mat4(glm::transpose(worldFromCamera)), -lamp);
}

}  // namespace

Lighting lightingOf(const Settings& settings, const Camera& camera, const Shelter& shelter) {
    const glm::mat3 worldFromCamera = camera.worldFromCamera;
    glm::vec3 light = directionAt(settings.lightAzimuth, settings.lightElevation);
    if (settings.lightFixedTo == LightFrame::Camera) light = worldFromCamera * light;
    const float cover = settings.lightLamp ? shelter.roofCover : 0;
    Lighting lighting{.towardsLight = light,
                      .towardsFill = towardsFill(light, worldFromCamera),
                      .source = {light, 0},
                      .lightFromWorld = sunFromWorld(light),
                      .shadowStrength = 1 - glm::smoothstep(kSunToLamp.x, kSunToLamp.y, cover),
                      .indoors = glm::smoothstep(kSunToLamp.x, kSunToLamp.z, cover)};
    if (camera.orthographic) return lighting;
    if (cover <= kSunToLamp.y) {
        while (lighting.cascades < kMostCascades && shelter.clearance < kCascadeReaches[lighting.cascades])
            ++lighting.cascades;
        return lighting;
    }
    // It never stands ahead of the eye, where it would have part of the view behind it.
    glm::vec3 offset = light * worldFromCamera;
    offset.z = std::max(offset.z, 0.0F);
    const glm::vec3 lamp =
        glm::vec3(camera.eye()) + kLampReach * shelter.clearance * (worldFromCamera * offset);
    lighting.source = {lamp, 1};
    lighting.lightFromWorld = lampFromWorld(lamp, worldFromCamera);
    lighting.shadowStrength = glm::smoothstep(kSunToLamp.y, kSunToLamp.z, cover);
    return lighting;
}

}  // namespace tamiss

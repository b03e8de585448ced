#include "render/lighting.hpp"

#include <glm/common.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "settings/conditions.hpp"
#include "surface/geometry.hpp"

namespace tamiss {
namespace {

/// Shares of roof cover. The sun's shadows fade out between the first two, and the lamp's fade in between the
/// last two, so nothing jumps on the way through a door.
constexpr glm::vec3 kSunToLamp(0.72F, 0.86F, 0.97F);

glm::vec3 towardsLight(const Settings& settings, const Camera& camera) {
    const glm::dvec3 direction = directionAt(settings.lightAzimuth, settings.lightElevation);
    return settings.lightFixedTo == LightFrame::Camera ? camera.worldFromCamera * direction : direction;
}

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

glm::vec3 towardsLamp(const Settings& settings, const Camera& camera) {
    const glm::vec3 light = towardsLight(settings, camera);
    const glm::vec3 back = camera.worldFromCamera[2];
    return light - back * glm::dot(light, back);
}

Lighting lightingOf(const Settings& settings, const Camera& camera, const Shelter& shelter) {
    const glm::mat3 worldFromCamera = camera.worldFromCamera;
    const glm::vec3 light = towardsLight(settings, camera);
    const float cover = settings.lightLamp ? shelter.roofCover : 0;
    Lighting lighting{.towardsLight = light,
                      .towardsFill = towardsFill(light, worldFromCamera),
                      .source = {light, 0},
                      .lightFromWorld = sunFromWorld(light),
                      .shadowStrength = 1 - glm::smoothstep(kSunToLamp.x, kSunToLamp.y, cover),
                      .indoors = glm::smoothstep(kSunToLamp.x, kSunToLamp.z, cover)};
    lighting.immersion =
        std::max(lighting.indoors,
                 1 - glm::smoothstep(kImmersingClearances.x, kImmersingClearances.y, shelter.clearance));
    // A section lays the inside open to the eye.
    if (hasSection(settings)) lighting.immersion = 1;
    if (camera.orthographic) return lighting;
    if (cover <= kSunToLamp.y) {
        while (lighting.cascades < kMostCascades && shelter.clearance < kCascadeReaches[lighting.cascades])
            ++lighting.cascades;
        return lighting;
    }
    const glm::vec3 lamp = glm::vec3(camera.eye()) + shelter.lampDistance * towardsLamp(settings, camera);
    lighting.source = {lamp, 1};
    lighting.lightFromWorld = lampFromWorld(lamp, worldFromCamera);
    lighting.shadowStrength = glm::smoothstep(kSunToLamp.y, kSunToLamp.z, cover);
    return lighting;
}

}  // namespace tamiss

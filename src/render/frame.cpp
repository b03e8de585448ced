#include "render/frame.hpp"

#include <glm/trigonometric.hpp>

#include <array>

#include "render/settings_block.hpp"
#include "surface/geometry.hpp"

namespace tamiss {
namespace {

glm::vec4 layerDirection(const Settings& settings, float degreesFromFirst) {
    const double angle = glm::radians<double>(settings.hatchAngle + degreesFromFirst);
    return {std::cos(angle), std::sin(angle), 0, 0};
}

glm::vec3 towardsLight(const Settings& settings, const View& view) {
    const glm::vec3 direction = directionAt(settings.lightAzimuth, settings.lightElevation);
    return settings.lightFixedTo == LightFrame::Camera ? view.worldFromCamera * direction : direction;
}

/// From the other side of the camera, and a little above it, so that faces in the shade differ.
glm::vec3 towardsFill(const glm::vec3& light, const View& view) {
    const glm::vec3 key = light * view.worldFromCamera;
    constexpr glm::vec3 kLean(0, 0.3F, 0.12F);
    return view.worldFromCamera * glm::normalize(kLean - glm::vec3(key.x, 0, std::min(key.z, 0.0F)));
}

float luma(Color color) {
    return glm::dot(toRgb(color), glm::vec3(0.2126F, 0.7152F, 0.0722F));
}

}  // namespace

glm::mat4 lightFromWorld(const Frame& frame) {
    const glm::vec3 light = towardsLight(frame.settings, frame.view);
    const glm::vec3 right = anyTangent(light);
    constexpr float kReach = 1.04F;  // so that rounding clips nothing
    return glm::transpose(glm::mat3(right, glm::cross(light, right), -light) / kReach);
}

bool inkIsLight(const Settings& settings) {
    return luma(settings.inkColor) > luma(settings.paperColor);
}

Orbit orbitOf(const Settings& settings) {
    return {settings.cameraAzimuth,
            settings.cameraElevation,
            settings.cameraFov,
            settings.cameraZoom.value_or(1),
            {settings.cameraPanX, settings.cameraPanY},
            settings.cameraOrthographic};
}

FrameUniforms::FrameUniforms() : frameBlock_("frame block", sizeof(FrameBlock)) {
    packSettingsBlock({}, settingsWords_);
    settingsBlock_ = gl::Buffer("settings block", settingsWords_);
}

gl::Inputs FrameUniforms::fill(const Frame& frame) {
    const Settings& settings = frame.settings;
    const View& view = frame.view;
    const glm::vec3 light = towardsLight(settings, view);
    const FrameBlock block{
        .clipFromWorld = view.clipFromWorld,
        .worldFromClip = glm::inverse(glm::dmat4(view.clipFromWorld)),
        .lightFromWorld = lightFromWorld(frame),
        .layerDirections = {layerDirection(settings, 0), layerDirection(settings, settings.hatchAngle2),
                            layerDirection(settings, settings.hatchAngle3),
                            layerDirection(settings, settings.hatchAngle4)},
        .eye = view.eye,
        .towardsLight = light,
        .pixelsPerDepth = view.pixelsPerUnit * view.depthRange,
        .size = view.size,
        .scale = static_cast<float>(frame.canvas.scale),
        .transparent = frame.canvas.transparent ? 1.0F : 0.0F,
        .pixelsPerUnit = view.pixelsPerUnit,
        .inkIsLight = inkIsLight(settings) ? 1.0F : 0.0F,
        .lightOnScreen = light * view.worldFromCamera,
        .towardsFill = {towardsFill(light, view), 0},
        .footprint = footprintOf(frame.bounds)};
    frameBlock_.write(&block, sizeof block);

    packSettingsBlock(settings, settingsWords_);
    settingsBlock_.write(settingsWords_.data(), settingsBlock_.bytes());
    return {{"Frame", &frameBlock_}, {"Settings", &settingsBlock_}};
}

}  // namespace tamiss

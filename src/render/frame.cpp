#include "render/frame.hpp"

#include <glm/trigonometric.hpp>

#include <array>

#include "render/settings_block.hpp"
#include "settings/conditions.hpp"

namespace tamiss {
namespace {

glm::vec4 layerDirection(const Settings& settings, float degreesFromFirst) {
    const double angle = glm::radians<double>(settings.hatchAngle + degreesFromFirst);
    return {std::cos(angle), std::sin(angle), 0, 0};
}

/// Gives a point's share of the way from the nearest of the model to the farthest.
glm::vec4 hazePlaneOf(const View& view, const Bounds& box) {
    const glm::vec3 ahead = -view.worldFromCamera[2];
    const float middle = glm::dot(ahead, box.low + box.high) / 2;
    const float reach = glm::dot(glm::abs(ahead), box.high - box.low) / 2;
    const float eye = view.eye.w > 0 ? glm::dot(ahead, glm::vec3(view.eye)) / view.eye.w : -HUGE_VALF;
    const float nearest = std::max(middle - reach, eye);
    constexpr float kShallowest = 0.05F;  // a flat model has no distance to speak of
    return glm::vec4(ahead, -nearest) / std::max(middle + reach - nearest, kShallowest);
}

float luma(Color color) {
    return glm::dot(toRgb(color), glm::vec3(0.2126F, 0.7152F, 0.0722F));
}

}  // namespace

bool inkIsLight(const Settings& settings) {
    return luma(settings.inkColor) > luma(settings.paperColor);
}

FrameUniforms::FrameUniforms() : frameBlock_("frame block", sizeof(FrameBlock)) {
    packSettingsBlock({}, settingsWords_);
    settingsBlock_ = gl::Buffer("settings block", settingsWords_);
}

gl::Inputs FrameUniforms::fill(const Frame& frame) {
    const Settings& settings = frame.settings;
    const View& view = frame.view;
    const Lighting& lighting = frame.lighting;
    const FrameBlock block{
        .clipFromWorld = view.clipFromWorld,
        .worldFromClip = glm::inverse(glm::dmat4(view.clipFromWorld)),
        .lightFromWorld = lighting.lightFromWorld,
        .layerDirections = {layerDirection(settings, 0), layerDirection(settings, settings.hatchAngle2),
                            layerDirection(settings, settings.hatchAngle3),
                            layerDirection(settings, settings.hatchAngle4)},
        .eye = view.eye,
        .towardsLight = lighting.towardsLight,
        .shadowStrength = lighting.shadowStrength,
        .size = view.size,
        .scale = static_cast<float>(frame.canvas.scale),
        .transparent = frame.canvas.transparent ? 1.0F : 0.0F,
        .pixelsPerUnit = view.pixelsPerUnit,
        .inkIsLight = inkIsLight(settings) ? 1.0F : 0.0F,
        .lightOnScreen = lighting.towardsLight * view.worldFromCamera,
        .towardsFill = lighting.towardsFill,
        .indoors = lighting.indoors,
        .footprint = footprintOf(frame.bounds),
        .shadowSource = lighting.source,
        .section = frame.section,
        .haze = hazePlaneOf(view, frame.bounds),
        .depthPerPixel = view.depthPerPixel,
        .orbits = hasOrbitCamera(settings) ? 1.0F : 0.0F,
        .immersion = lighting.immersion};
    frameBlock_.write(&block, sizeof block);

    packSettingsBlock(settings, settingsWords_);
    settingsBlock_.write(settingsWords_.data(), settingsBlock_.bytes());
    return {{"Frame", &frameBlock_}, {"Settings", &settingsBlock_}};
}

}  // namespace tamiss

#include "render/frame.hpp"

#include <glm/trigonometric.hpp>

#include <array>

#include "render/settings_block.hpp"

namespace tamiss {
namespace {

struct FrameBlock {
    glm::mat4 clipFromWorld;
    std::array<glm::vec4, 4> layerDirections;
    glm::vec4 eye;
    glm::vec3 towardsLight;
    float pixelsPerDepth;
    glm::vec2 size;
    float scale;
    float transparent;
    float pixelsPerUnit;
    glm::vec3 unused;
};

glm::vec4 layerDirection(const Settings& settings, float degreesFromFirst) {
    const double angle = glm::radians<double>(settings.hatchAngle + degreesFromFirst);
    return {std::cos(angle), std::sin(angle), 0, 0};
}

}  // namespace

Orbit orbitOf(const Settings& settings) {
    return {settings.cameraAzimuth,
            settings.cameraElevation,
            settings.cameraFov,
            settings.cameraZoom,
            {settings.cameraPanX, settings.cameraPanY},
            settings.cameraOrthographic};
}

FrameUniforms::FrameUniforms() : frameBlock_("frame block", sizeof(FrameBlock)) {
    packSettingsBlock({}, settingsWords_);
    settingsBlock_ = gl::Buffer("settings block", settingsWords_);
}

void FrameUniforms::bind(const Frame& frame) {
    const Settings& settings = frame.settings;
    const View& view = frame.view;
    const FrameBlock block{
        .clipFromWorld = view.clipFromWorld,
        .layerDirections = {layerDirection(settings, 0), layerDirection(settings, settings.hatchAngle2),
                            layerDirection(settings, settings.hatchAngle3),
                            layerDirection(settings, settings.hatchAngle4)},
        .eye = view.eye,
        .towardsLight = view.worldFromCamera * directionAt(settings.lightAzimuth, settings.lightElevation),
        .pixelsPerDepth = view.pixelsPerUnit * view.depthRange,
        .size = view.size,
        .scale = static_cast<float>(frame.canvas.scale),
        .transparent = frame.canvas.transparent ? 1.0F : 0.0F,
        .pixelsPerUnit = view.pixelsPerUnit};
    frameBlock_.write(&block, sizeof block);
    frameBlock_.bind(GL_UNIFORM_BUFFER, 0);

    packSettingsBlock(settings, settingsWords_);
    settingsBlock_.write(settingsWords_.data(), settingsBlock_.bytes());
    settingsBlock_.bind(GL_UNIFORM_BUFFER, 1);
}

}  // namespace tamiss

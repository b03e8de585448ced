// Moving the camera: what stays where it is in the picture.
#include "viewer/input/navigation.hpp"

#include "settings/conditions.hpp"
#include "settings/settings_file.hpp"
#include "viewer/in_viewer.hpp"
#include "viewer/state/playback.hpp"

namespace tamiss {
namespace {

using test::InViewer;

const ModelSpace kSpace;
constexpr glm::ivec2 kSize(640, 480);

/// From the picture's centre, with y down.
glm::vec2 pixelOf(const glm::vec3& point, const Settings& settings) {
    const glm::vec4 clip = viewOf(settings, {}, kSize).clipFromWorld * glm::vec4(point, 1);
    return glm::vec2(clip.x, -clip.y) / clip.w * glm::vec2(kSize) / 2.0F;
}

TEST(Navigation, ZoomKeepsThePointUnderThePointerAndPanFollowsIt) {
    const glm::vec3 point(0.3F, -0.2F, 0.6F);
    for (const bool orthographic : {false, true}) {
        Settings settings;
        settings.cameraOrthographic = orthographic;
        const Navigator navigator(settings, kSpace, kSize);
        const glm::vec2 pointer = pixelOf(point, settings);
        for (int notch = 0; notch < 30; ++notch) navigator.zoomAt(1.2, pointer);
        EXPECT_GT(settings.cameraZoom, 200);
        EXPECT_LT(glm::distance(pixelOf(point, settings), pointer), 0.1);
        navigator.pan({30, -20});
        EXPECT_LT(glm::distance(pixelOf(point, settings), pointer + glm::vec2(30, -20)), 0.1);
    }
}

TEST(Navigation, NeverLeavesWhatASettingsFileCanHold) {
    for (const float sign : {-1.0F, 1.0F}) {
        Settings settings;
        const Navigator navigator(settings, kSpace, kSize);
        moveLight(settings, glm::vec2(sign * 1e7F), kSize);
        for (const auto magnify : {&Navigator::zoomAt, &Navigator::dollyAt}) {
            navigator.orbit(glm::vec2(sign * 1e7F));
            navigator.pan(glm::vec2(sign * 1e4F));
            (navigator.*magnify)(std::pow(1e9, sign), {300, 200});
            for (const Setting& setting : allSettings())
                EXPECT_NO_THROW(assign(settings, setting.key, valueText(setting, settings)));
        }
    }
}

TEST(Navigation, APointThatIsLookedAtStaysInTheCentreOfAnOrbitAndADolly) {
    const glm::vec3 point(0.3F, -0.2F, 0.6F);
    for (const bool orthographic : {false, true}) {
        Settings settings{.cameraZoom = 2, .cameraPanX = 0.1F, .cameraOrthographic = orthographic};
        const Navigator navigator(settings, kSpace, kSize);
        const glm::dvec3 eye = navigator.camera().eye();
        navigator.lookAt(point);
        EXPECT_TRUE(orthographic || glm::distance(navigator.camera().eye(), eye) < 1e-9);
        navigator.orbit({150, -40});
        navigator.dollyAt(8, {0, 0});
        EXPECT_LT(glm::length(pixelOf(point, settings)), 0.1);
        navigator.pan({30, -20});
        navigator.dollyAt(0.3, {30, -20});
        EXPECT_LT(glm::distance(pixelOf(point, settings), {30, -20}), 0.1);
    }
}

TEST(Navigation, LookingRoundKeepsTheEyeAndThePictureFollowsThePointer) {
    Settings settings{.cameraPosition = glm::dvec3(0.1, 0, 0.5), .cameraTarget = glm::dvec3(0, 0, 0)};
    const Navigator navigator(settings, kSpace, kSize);
    navigator.lookAround({20, 12});
    EXPECT_LT(glm::distance(navigator.camera().eye(), {0.1, 0, 0.5}), 1e-9);
    EXPECT_LT(glm::distance(pixelOf({0, 0, 0}, settings), {20, 12}), 0.2);
}

TEST_F(InViewer, AWalkStartsWithoutAJumpAndGoesInside) {
    command("Shaded");
    for (const bool orthographic : {false, true}) {
        command("Reset the camera");
        settings.cameraOrthographic = orthographic;
        settings.cameraZoom = 1.4F;
        settings.cameraPanX = 0.2F;
        const View before = viewOf(settings, viewport.stage.space(), viewport.canvas.size);
        command("Walk");
        ASSERT_TRUE(hasFreeCamera(settings));
        const View after = viewOf(settings, viewport.stage.space(), viewport.canvas.size);
        for (const glm::vec4 point : {glm::vec4(0.5, 0.5, 0.5, 1), {-0.5, 0.5, -0.5, 1}}) {
            const glm::vec4 moved = after.clipFromWorld * point;
            const glm::vec4 clip = before.clipFromWorld * point;
            EXPECT_LT(glm::distance(glm::vec2(moved) / moved.w, glm::vec2(clip) / clip.w),
                      orthographic ? 5e-3 : 1e-5);
        }

        const Navigator navigator = viewport.navigator(settings);
        for (int step = 0; step < 150 && glm::length(navigator.camera().eye()) > 0.5; ++step)
            viewport.walk.step(navigator, viewport.stage, {{0, 0, 1}}, 0.1);
        EXPECT_LE(glm::length(navigator.camera().eye()), 0.5);
        EXPECT_NEAR(settings.cameraViewAngle, 50, 0.1);

        const auto inside = pixels(settings);
        command("Dismiss or cancel");
        EXPECT_FALSE(viewport.walk.isOn());
        EXPECT_LT(navigator.camera().distance, 2);
        size_t changed = 0;
        for (size_t i = 0; const glm::u8vec4 pixel : pixels(settings))
            changed += std::abs(pixel.g - inside[i++].g) > 2 ? 1 : 0;
        EXPECT_LT(changed, 10U);
    }
}

TEST_F(InViewer, KeyframesAreFlownSavedAndUndone) {
    settings.cameraZoom = 2;
    command("Keep as a keyframe");
    command("Top");
    command("Tilt up");
    settle();
    command("Keep as a keyframe");
    settle();
    const Keyframes kept = settings.cameraKeyframes;
    ASSERT_EQ(kept.size(), 2U);
    advancePlayback(settings, viewport.stage, state.ui.secondsPlayed, kept[1].time - 1e-3);
    EXPECT_LT(glm::distance(settings.cameraPosition.value_or(glm::dvec3()), kept[1].position), 1e-3);

    state.exporter.saveScene(*this / "scene.toml");
    Settings read;
    applySettingsFile(read, *this / "scene.toml");
    EXPECT_TRUE(read == settings);

    state.exporter.choices.format = 2;
    settings.animationFps = 1;
    command("Record");
    while (state.exporter.recording()) state.exporter.continueRecording();
    EXPECT_TRUE(has("cube-tamiss-001/0002.png"));
    EXPECT_FALSE(has("cube-tamiss-001/0003.png"));

    command("Undo");
    command("Undo");
    EXPECT_EQ(settings.cameraKeyframes.size(), 1U);
    EXPECT_TRUE(hasOrbitCamera(settings));
}

}  // namespace
}  // namespace tamiss

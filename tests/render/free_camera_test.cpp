// A camera inside the model, against a pinhole that is worked out here in double precision.
#include <map>

#include "render/steadiness.hpp"
#include "render/viewpoint.hpp"
#include "settings/settings_file.hpp"
#include "support/boxes.hpp"

namespace tamiss::test {
namespace {

class FreeCamera : public RenderTest {
protected:
    void stand(const glm::dvec3& eye, const glm::dvec3& target, float viewAngle) {
        settings.cameraPosition = eye;
        settings.cameraTarget = target;
        settings.cameraViewAngle = viewAngle;
    }

    /// Nothing if the point is behind the eye.
    std::optional<glm::dvec2> project(const glm::dvec3& point) const {
        const glm::dvec3 eye = settings.cameraPosition.value_or(glm::dvec3());
        const glm::dvec3 ahead = glm::normalize(settings.cameraTarget.value_or(glm::dvec3()) - eye);
        const glm::dvec3 level = glm::normalize(glm::cross(ahead, {0, 1, 0}));
        const double tilt = glm::radians<double>(settings.cameraRoll);
        const glm::dvec3 right = std::cos(tilt) * level - std::sin(tilt) * glm::cross(level, ahead);
        const double depth = glm::dot(point - eye, ahead);
        const double focal = canvas.size.y / 2.0 / std::tan(glm::radians(settings.cameraViewAngle / 2.0));
        const glm::dvec2 offset(glm::dot(point - eye, right),
                                glm::dot(point - eye, glm::cross(ahead, right)));
        return depth > 0 ? std::optional(glm::dvec2(canvas.size) / 2.0 + focal / depth * offset)
                         : std::nullopt;
    }

    /// Points closely along the twelve edges of a box, as far as they are in the picture or just outside it.
    std::vector<glm::vec2> edgesOfBox(const glm::dvec3& half) const {
        std::vector<glm::vec2> points;
        for (int edge = 0; edge < 12; ++edge) {
            for (int step = 0; step <= 4000; ++step) {
                glm::dvec3 point;
                point[edge % 3] = step / 2000.0 - 1;
                point[(edge + 1) % 3] = edge / 3 % 2 == 0 ? -1 : 1;
                point[(edge + 2) % 3] = edge / 6 == 0 ? -1 : 1;
                const glm::vec2 pixel = project(point * half).value_or(glm::dvec2(-1e3));
                if (isWithin(pixel, -30)) points.push_back(pixel);
            }
        }
        return points;
    }

    bool isWithin(glm::vec2 pixel, float margin) const {
        return pixel == glm::clamp(pixel, glm::vec2(margin), glm::vec2(canvas.size) - margin);
    }

    float toneAround(const GreyImage& image, const glm::dvec3& point, int reach) const {
        const glm::ivec2 pixel = project(point).value_or(glm::dvec2());
        return meanOver(image, pixel - reach, pixel + reach);
    }

    /// Six by six, with a table in it.
    void showRoom() {
        Mesh room = boxBetween({-3, 0, -3}, {3, 2.7F, 3});
        addBox(room, {0, 0.75F, -1}, {0.8F, 0.03F, 0.45F});
        addBox(room, {0, 0.36F, -1}, {0.1F, 0.36F, 0.1F});
        addBox(room, {2, 1, -2.6F}, {0.5F, 1, 0.3F});
        show(room);
    }
};

TEST_F(FreeCamera, SeesTheEdgesOfARoomWithinAPixel) {
    const glm::dvec3 half(3, 1.4, 5);
    show(boxBetween(-half, half));
    canvas.size = {480, 320};
    settings.outlineEnabled = true;
    settings.toneConstant = 0;
    for (const auto& [angle, tilt] : {std::pair(50.0F, 0.0F), {85.0F, 20.0F}, {130.0F, -5.0F}}) {
        stand({1.9, 0.3, 3.5}, {-1, -0.2, -2}, angle);
        settings.cameraRoll = tilt;
        const std::vector<glm::vec2> edges = edgesOfBox(half);
        float worst = 0;
        for (const DrawnStroke& stroke : strokes()) {
            for (const StrokePoint& point : stroke.points) {
                float nearest = HUGE_VALF;
                for (const glm::vec2& pixel : edges)
                    nearest = std::min(nearest, glm::distance(pixel, point.position));
                worst = std::max(worst, nearest);
            }
        }
        EXPECT_LT(worst, 1) << angle;

        const GreyImage drawn = ink();
        const auto isBare = [&](glm::vec2 pixel) {
            return isWithin(pixel, 1) && drawn.at(pixel.x, pixel.y) < 0.3F;
        };
        ASSERT_GT(edges.size(), 1000U);
        EXPECT_LT(std::ranges::count_if(edges, isBare), std::ssize(edges) / 100) << angle;
    }
}

TEST_F(FreeCamera, HatchesAFloorEvenlyFromUnderfootToTheHorizon) {
    show({.positions = {{-300, 0, -300}, {-300, 0, 300}, {300, 0, 300}, {300, 0, -300}},
          .triangles = {{0, 1, 2}, {0, 2, 3}}});
    canvas.size = {640, 400};
    settings.toneConstant = 0.4F;
    const int horizon = 200;
    for (const Technique technique : {Technique::Tamiss, Technique::Rptam}) {
        settings.technique = technique;
        for (const glm::dvec3& target : {glm::dvec3(0, 1.6, -50), {50, 1.6, 0}, {30, 1.6, -40}}) {
            stand({0, 1.6, 0}, target, 70);
            const GreyImage drawn = ink();
            EXPECT_EQ(meanOver(drawn, {0, 0}, {640, horizon - 2}), 0)
                << "something streaks from behind the eye";
            for (int row = horizon + 8; row + 24 <= 400; row += 24)
                EXPECT_NEAR(meanOver(drawn, {0, row}, {640, row + 24}), 0.4, 0.05)
                    << row << " towards " << target.x;
        }
    }
}

TEST_F(FreeCamera, GivesEveryTechniqueItsToneInARoom) {
    showRoom();
    stand({1, 1.5, 2.5}, {0, 1.2, -2}, 60);
    settings.toneConstant = 0.35F;
    for (int technique = 0; technique <= static_cast<int>(Technique::Shaded); ++technique) {
        settings.technique = static_cast<Technique>(technique);
        EXPECT_NEAR(meanOver(ink(), {0, 0}, canvas.size), 0.35, 0.05) << technique;
    }
}

TEST_F(FreeCamera, StrokesBlinkNoMoreInAWalkThanInAnOrbitMay) {
    showRoom();
    applyStyle(settings, "ink");
    Steadiness walk;
    for (int frame = 0; frame < 12; ++frame) {
        // A walking pace at 60 frames a second, while turning a little.
        const double gone = 0.02 * static_cast<double>(frame);
        stand({1, 1.5, 2.6 - gone}, {gone, 1.2, -2}, 60);
        walk.addFrame(strokes());
    }
    EXPECT_GT(walk.jitter().ends.size(), 1000U);
    EXPECT_LT(walk.blinking(), 0.002);
}

TEST_F(FreeCamera, LightsAClosedRoomByALampThatCastsItsOwnShadows) {
    showRoom();
    stand({0.5, 1.5, 2.5}, {0, 1.2, -2}, 70);
    settings.technique = Technique::Shaded;
    const GreyImage unshadowed = ink();
    settings.lightShadows = true;
    const auto shareInShadow = [&] {
        const GreyImage drawn = ink();
        size_t count = 0;
        for (size_t i = 0; i < drawn.pixels.size(); ++i)
            count += drawn.pixels[i] > unshadowed.pixels[i] + 0.1F ? 1 : 0;
        return static_cast<double>(count) / static_cast<double>(drawn.pixels.size());
    };
    EXPECT_GT(shareInShadow(), 0.005);
    EXPECT_LT(shareInShadow(), 0.1);
    EXPECT_GT(toneAround(unshadowed, {-3, 1.4, -2.5}, 3), toneAround(unshadowed, {-2.5, 1.4, -3}, 3) + 0.15F);
    settings.lightLamp = false;
    EXPECT_GT(shareInShadow(), 0.6);
}

TEST_F(FreeCamera, ANearShadowIsCrispThoughTheViewReachesFar) {
    Mesh plain = boxBetween({-200, -1, -200}, {200, 0, 200});
    addBox(plain, {-1, 1, -4}, {0.5F, 1, 0.5F});
    show(plain);
    stand({0, 1.6, 0}, {0, 0.5, -4}, 60);
    settings.technique = Technique::Shaded;
    settings.lightShadows = true;
    settings.lightShadowResolution = 1024;
    settings.lightFixedTo = LightFrame::World;
    settings.lightAzimuth = -90;
    settings.lightElevation = 45;
    // The post is 2 high and ends at x = -0.5, so its shadow ends at 1.5.
    const GreyImage drawn = ink();
    EXPECT_GT(toneAround(drawn, {1.3, 0, -4}, 1), toneAround(drawn, {1.65, 0, -4}, 1) + 0.2F);
}

TEST_F(FreeCamera, HazeLightensWhatIsFarAndSparesWhatIsNear) {
    show(boxBetween({-1, 0, -20}, {1, 2, 1}));
    stand({0, 1, 0}, {0, 1, -20}, 80);
    settings.outlineEnabled = true;
    settings.toneBrightness = -0.3F;
    const GreyImage clear = ink();
    settings.toneHaze = 0.8F;
    const GreyImage hazy = ink();
    EXPECT_LT(toneAround(hazy, {0, 1, -20}, 16), 0.45F * toneAround(clear, {0, 1, -20}, 16));
    EXPECT_GT(toneAround(hazy, {-1, 1, -1.5}, 16), 0.8F * toneAround(clear, {-1, 1, -1.5}, 16));
}

glm::vec2 inClip(const View& view, const glm::vec3& point) {
    const glm::vec4 clip = view.clipFromWorld * glm::vec4(point, 1);
    return glm::vec2(clip) / clip.w;
}

TEST(Projection, TwoPointKeepsVerticalsUprightAndTheTargetInTheCentre) {
    Settings settings{.cameraPosition = glm::dvec3(0.3, -0.5, 0.9), .cameraTarget = glm::dvec3(0, 0.2, 0)};
    const auto lean = [&] {
        const View view = viewOf(settings, {}, {400, 300});
        EXPECT_LT(glm::length(inClip(view, {0, 0.2F, 0})), 1e-5);
        return std::abs(inClip(view, {0.3F, -0.4F, 0}).x - inClip(view, {0.3F, 0.6F, 0}).x);
    };
    EXPECT_GT(lean(), 0.1);
    settings.cameraTwoPoint = true;
    EXPECT_LT(lean(), 1e-5);
}

TEST(Projection, AnOrbitKeepsTheCropOfTheFirstRelease) {
    // At zoom 1 the unit sphere takes 0.96 of the shorter side, and pan is in radii on the plane through its
    // middle.
    const Settings settings{.cameraAzimuth = 0,
                            .cameraElevation = 0,
                            .cameraZoom = 3,
                            .cameraPanX = 0.2F,
                            .cameraPanY = -0.1F,
                            .cameraFov = 60};
    const glm::vec3 point(0.3F, 0.1F, 0.5F);
    const glm::vec2 onPlane = glm::vec2(point) * 2.0F / (2 - point.z);
    const glm::vec2 pixels = (onPlane - glm::vec2(0.2F, -0.1F)) * 3.0F * 0.96F * std::sqrt(0.75F) * 150.0F;
    for (const glm::ivec2 size : {glm::ivec2(300, 500), {700, 300}})
        EXPECT_LT(glm::distance(inClip(viewOf(settings, {}, size), point) * glm::vec2(size) / 2.0F, pixels),
                  1e-3);
}

}  // namespace
}  // namespace tamiss::test

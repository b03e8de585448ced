// Faces and limbs that are small beside a stroke get their tone as evenly as large ones.
#include <glm/gtc/constants.hpp>

#include <algorithm>
#include <map>

#include "base/random.hpp"
#include "render/test_scenes.hpp"

namespace tamiss::test {
namespace {

/// Tiles of 2.5 pixels at zoom 1, each at a depth of its own, over the middle 230 by 230 of the picture.
Mesh makeGrille() {
    constexpr int kTiles = 92;
    constexpr float kSide = 1.2F / kTiles;
    Mesh mesh;
    addPanel(mesh, {-0.8F, -0.6F}, {0.8F, 0.6F}, -0.03F);
    Random random(5);
    for (int i = 0; i < kTiles * kTiles; ++i) {
        const glm::vec2 low = kSide * glm::vec2(glm::ivec2(i % kTiles, i / kTiles)) - 0.6F;
        addPanel(mesh, low, low + kSide, random.uniform(-0.02F, 0.03F));
    }
    return mesh;
}

/// An upright rod of long slivers, as CAD programs write it. Two specks far to its sides set the model's
/// size.
Mesh makeRod(float radius, float halfLength) {
    constexpr uint32_t kSides = 24;
    Mesh mesh;
    for (uint32_t i = 0; i < kSides; ++i) {
        const float angle = glm::two_pi<float>() * static_cast<float>(i) / kSides;
        for (const float y : {-halfLength, halfLength})
            mesh.positions.emplace_back(radius * std::sin(angle), y, radius * std::cos(angle));
        const uint32_t next = (i + 1) % kSides;
        mesh.triangles.emplace_back(2 * i, 2 * next, 2 * next + 1);
        mesh.triangles.emplace_back(2 * i, 2 * next + 1, 2 * i + 1);
    }
    addPanel(mesh, {-0.8F, -0.6F}, {-0.7F, -0.5F}, 0);
    addPanel(mesh, {0.7F, 0.5F}, {0.8F, 0.6F}, 0);
    return mesh;
}

/// Of the windows about three strokes across, the share that are over 0.2 off the tone.
float patchyShare(const GreyImage& ink, glm::ivec2 low, glm::ivec2 high, float tone) {
    constexpr int kWindow = 14;
    int windows = 0;
    int patchy = 0;
    for (int y = low.y; y + kWindow <= high.y; y += 2) {
        for (int x = low.x; x + kWindow <= high.x; x += 2, ++windows)
            patchy += std::abs(meanOver(ink, {x, y}, {x + kWindow, y + kWindow}) - tone) > 0.2F ? 1 : 0;
    }
    return static_cast<float>(patchy) / static_cast<float>(windows);
}

glm::vec2 middleOf(const DrawnStroke& stroke) {
    return (stroke.points.front().position + stroke.points.back().position) / 2.0F;
}

float uprightnessOf(const DrawnStroke& stroke) {
    return std::abs(glm::normalize(stroke.points.back().position - stroke.points.front().position).y);
}

class SmallThings : public RenderTest {
protected:
    void SetUp() override {
        lookStraightOn(settings);
        settings.cameraZoom = 1;
        settings.toneConstant = 0.5F;
    }
};

TEST_F(SmallThings, AGrilleHasItsToneAtEveryZoom) {
    show(makeGrille());
    for (const float zoom : {1.0F, 1.25F, 1.7F, 2.5F, 9.0F}) {
        settings.cameraZoom = zoom;
        const GreyImage drawn = ink();
        EXPECT_NEAR(meanOver(drawn, {95, 95}, {305, 305}), 0.5F, 0.06F) << zoom;
        EXPECT_LT(patchyShare(drawn, {95, 95}, {305, 305}, 0.5F), 0.02F) << zoom;
    }
}

TEST_F(SmallThings, StrokesRunAcrossAGrilleAndLeaveTheWallBesideItAlone) {
    show(makeGrille());
    settings.toneConstant = 0.3F;
    settings.hatchAngle = 0;
    float inkOnGrille = 0;
    float inkInLongStrokes = 0;
    int onWall = 0;
    for (const DrawnStroke& stroke : strokes()) {
        const float aside = std::abs(middleOf(stroke).x - 200);
        inkOnGrille += aside < 105 ? inkOf(stroke) : 0;
        inkInLongStrokes += aside < 105 && lengthOf(stroke) > 15 ? inkOf(stroke) : 0;
        if (aside < 120) continue;
        ++onWall;
        EXPECT_GT(uprightnessOf(stroke), 0.999F);
    }
    EXPECT_GT(inkInLongStrokes, 0.8F * inkOnGrille);
    EXPECT_GT(inkOnGrille, 0.25F * 210 * 230);
    EXPECT_GT(onWall, 40);
}

TEST_F(SmallThings, StrokesAcrossAGrilleMoveWithIt) {
    show(makeGrille());
    const auto wallEdge = [&] {
        const GreyImage covered = mask();
        return 200 * meanOver(covered, {0, 200}, {200, 201});
    };
    std::map<uint64_t, glm::vec2> before;
    for (const DrawnStroke& stroke : strokes()) before[stroke.id] = middleOf(stroke);
    const float edgeBefore = wallEdge();
    settings.cameraPanX = 0.05F;
    const float shift = edgeBefore - wallEdge();
    ASSERT_GT(std::abs(shift), 5);

    std::vector<float> slips;
    for (const DrawnStroke& stroke : strokes()) {
        if (std::abs(middleOf(stroke).x - shift - 200) > 100 || lengthOf(stroke) < 15) continue;
        slips.push_back(before.contains(stroke.id)
                            ? glm::distance(middleOf(stroke), before[stroke.id] + glm::vec2(shift, 0))
                            : HUGE_VALF);
    }
    ASSERT_GT(slips.size(), 200U);
    std::ranges::sort(slips);
    EXPECT_LT(slips[slips.size() * 3 / 4], 2.5F);
}

TEST_F(SmallThings, ARodIsHatchedEvenlyAlongItsLengthHoweverThinItIs) {
    for (const glm::vec2 size : {glm::vec2(0.003F, 0.04F), {0.001F, 0.5F}, {0.0004F, 0.006F}}) {
        show(makeRod(size.x, size.y));
        // The rod is then 40 pixels wide.
        settings.cameraZoom = 20 / (size.x * kRadiusOnPicture * 400);
        for (const float azimuth : {0.0F, 120.0F, 240.0F}) {
            settings.cameraAzimuth = azimuth;
            const GreyImage drawn = ink();
            EXPECT_NEAR(meanOver(drawn, {183, 10}, {217, 390}), 0.5F, 0.06F) << size.x << " from " << azimuth;
            EXPECT_LT(patchyShare(drawn, {183, 10}, {217, 390}, 0.5F), 0.02F)
                << size.x << " from " << azimuth;
            for (const DrawnStroke& stroke : renderer.readStrokes().strokes) {
                if (stroke.layer != 0 || lengthOf(stroke) < 15) continue;
                ASSERT_GT(uprightnessOf(stroke), 0.98F) << size.x << " from " << azimuth;
            }
        }
    }
}

}  // namespace
}  // namespace tamiss::test

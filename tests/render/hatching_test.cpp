// TAMISS from surface to strokes: nothing lost, nothing remembered, nothing jumping.
#include <algorithm>
#include <map>
#include <set>

#include "base/random.hpp"
#include "render/test_scenes.hpp"

namespace tamiss::test {
namespace {

std::map<uint64_t, float> inkById(const std::vector<DrawnStroke>& strokes) {
    std::map<uint64_t, float> ink;
    for (const DrawnStroke& stroke : strokes) ink[stroke.id] += inkOf(stroke);
    return ink;
}

/// The share of the first drawing's ink whose stroke is not in the second.
float shareLost(const std::vector<DrawnStroke>& before, const std::vector<DrawnStroke>& after) {
    const auto kept = inkById(after);
    float lost = 0;
    float total = 0;
    for (const auto& [id, ink] : inkById(before)) {
        total += ink;
        lost += kept.contains(id) ? 0 : ink;
    }
    return lost / total;
}

class Hatching : public RenderTest {};

class EitherSampling : public RenderTest, public testing::WithParamInterface<GatherMode> {
protected:
    void SetUp() override { settings.gatherMode = GetParam(); }
};

TEST_P(EitherSampling, AFrameDoesNotDependOnThoseBefore) {
    show(makeKnot(3000));
    const Image first = picture();
    for (int frame = 2; frame < 10; ++frame) renderer.draw(settings, canvas);
    EXPECT_TRUE(picture().pixels == first.pixels);

    Settings elsewhere = settings;
    elsewhere.cameraAzimuth += 140;
    renderer.draw(elsewhere, canvas);
    EXPECT_TRUE(picture().pixels == first.pixels);
}

TEST_P(EitherSampling, BuffersThatOverflowGrowAndLoseNothing) {
    const Surface surface = prepareSurface(sceneOf(makeKnot(3000)), {});
    renderer.setSurface(surface);
    const Image roomy = picture();
    for (const Capacities& capacities : {Capacities{.fragments = 16}, Capacities{.slots = 4}}) {
        Renderer cramped(capacities);
        cramped.setSurface(surface);
        EXPECT_GT(cramped.draw(settings, canvas).strokes, 500U);
        EXPECT_TRUE(cramped.readPicture().pixels == roomy.pixels);
    }
}

TEST_P(EitherSampling, ABarCutsStrokesInTwoAndTakesNoInkFromThem) {
    lookStraightOn(settings);
    settings.toneConstant = 0.3F;
    settings.hatchLayers = 1;
    settings.hatchAngle = 90;
    settings.strokeOvershoot = 6;
    for (const float halfWidth : {0.03F, 0.004F}) {
        Mesh mesh;
        addPanel(mesh, {-0.6F, -0.78F}, {0.6F, 0.78F}, -0.15F);
        addPanel(mesh, {-halfWidth, -0.78F}, {halfWidth, 0.78F}, 0.15F);
        show(mesh);
        const float bar = halfWidth * kRadiusOnPicture * 400;

        std::map<uint64_t, std::set<bool>> sides;
        for (const DrawnStroke& stroke : strokes()) {
            const auto [left, right] =
                std::minmax({stroke.points.front().position.x - 200, stroke.points.back().position.x - 200});
            const bool isTheBarsOwn = left > -bar - 7 && right < bar + 7;
            if (isTheBarsOwn) continue;
            EXPECT_TRUE(right < -bar + 0.7F || left > bar - 0.7F) << left << " to " << right;
            sides[stroke.id].insert(left > 0);
        }
        EXPECT_GT(std::ranges::count_if(sides, [](const auto& entry) { return entry.second.size() == 2; }),
                  25);
    }
}

INSTANTIATE_TEST_SUITE_P(Samples, EitherSampling, testing::Values(GatherMode::Sparse, GatherMode::Dense));

TEST_F(Hatching, AFrameThatDidNotWaitIsMendedAfterwards) {
    const Surface surface = prepareSurface(sceneOf(makeTorus()), {});
    renderer.setSurface(surface);
    const Image whole = picture();
    Renderer cramped({.fragments = 64, .slots = 16});
    cramped.setSurface(surface);
    cramped.drawWithoutWaiting(settings, canvas);
    EXPECT_TRUE(cramped.lostStrokes());
    cramped.draw(settings, canvas);
    EXPECT_TRUE(cramped.readPicture().pixels == whole.pixels);
    cramped.drawWithoutWaiting(settings, canvas);
    EXPECT_FALSE(cramped.lostStrokes());
}

TEST_F(Hatching, HoldsOverTwoHundredThousandStrokes) {
    show(makeWall());
    lookStraightOn(settings);
    settings.cameraZoom = 2;
    settings.toneConstant = 0.6F;
    settings.hatchLength = 10;
    settings.hatchSpacing = 2;
    settings.strokeWidth = 0.4F;
    settings.strokeMinLength = 1;
    canvas.size = {850, 850};
    EXPECT_GT(renderer.draw(settings, canvas).strokes, 200'000U);
    const GreyImage drawn = ink();
    for (const int corner : {0, 750})
        EXPECT_NEAR(meanOver(drawn, glm::ivec2(corner), glm::ivec2(corner + 100)), 0.6F, 0.08F);
}

TEST_F(Hatching, StrokesNestAcrossToneAndKeepTheirIdsAcrossLevels) {
    show(makeWall());
    lookStraightOn(settings);
    Random random(11);
    for (int trial = 0; trial < 8; ++trial) {
        canvas.size = {150, 150};
        settings.cameraZoom = std::exp2(random.uniform(1, 9));
        settings.toneConstant = random.uniform(0.05F, 0.5F);
        const std::vector<DrawnStroke> before = strokes();

        Settings darker = settings;
        darker.toneConstant = *settings.toneConstant + random.uniform(0, 0.3F);
        renderer.draw(darker, canvas);
        EXPECT_EQ(shareLost(before, renderer.readStrokes().strokes), 0) << "trial " << trial;

        // More pixels magnify the same piece of the wall. Dashes shorten as they do, so a few leave at its
        // rim.
        canvas.size = glm::ivec2(static_cast<int>(random.uniform(300, 700)));
        EXPECT_LT(shareLost(before, strokes()), 0.15F) << "trial " << trial;
    }
}

TEST_F(Hatching, NoFrameOfAThousandfoldZoomChangesMuchMoreInkThanTheOthers) {
    show(makeSphere());
    settings.toneConstant = 0.35F;
    canvas.size = {200, 200};
    constexpr int kFrames = 200;
    std::vector<float> changes;
    std::map<uint64_t, float> last = inkById(strokes());
    for (int frame = 1; frame <= kFrames; ++frame) {
        settings.cameraZoom = std::pow(1000.0F, static_cast<float>(frame) / kFrames);
        const std::map<uint64_t, float> now = inkById(strokes());
        for (const auto& [id, ink] : now) last[id] -= ink;
        changes.push_back(0);
        for (const auto& [id, difference] : last) changes.back() += std::abs(difference);
        last = now;
    }
    std::ranges::sort(changes);
    EXPECT_LT(changes.back(), 3 * changes[kFrames / 2]);
    // A frame that drew all its strokes anew would change twice the picture's ink.
    EXPECT_LT(changes[kFrames / 2], 0.3F * 0.35F * 200 * 200);
}

TEST_F(Hatching, FacesThatOverlapInOnePlaneAreHatchedAsOne) {
    Mesh mesh = makeWall();
    addPanel(mesh, {-0.5F, -0.55F}, {0.45F, 0.5F}, 0);
    show(mesh);
    settings.toneConstant = 0.4F;
    for (const float azimuth : {-40.0F, 17.0F, 33.0F}) {
        settings.cameraAzimuth = azimuth;
        EXPECT_NEAR(meanOver(ink(), {150, 130}, {250, 270}), 0.4F, 0.03F);
    }
}

TEST_F(Hatching, ScaleDrawsTheSameStrokesLarger) {
    show(makeTorus());
    settings.outlineEnabled = true;
    canvas.size = {200, 200};
    const std::vector<DrawnStroke> small = strokes();
    const float smallTone = meanOver(ink(), {0, 0}, {200, 200});
    canvas.scale = 5;
    const std::vector<DrawnStroke> large = strokes();
    ASSERT_EQ(small.size(), large.size());
    for (size_t i = 0; i < small.size(); ++i) {
        EXPECT_EQ(small[i].id, large[i].id);
        EXPECT_LT(glm::distance(5.0F * small[i].points.back().position, large[i].points.back().position),
                  0.01F);
    }
    EXPECT_NEAR(meanOver(ink(), {0, 0}, {1000, 1000}), smallTone, 0.05F * smallTone);
}

TEST_F(Hatching, ExportedWavesLieOnTheInkAndSwingAsFarAsAsked) {
    show(makeWall());
    lookStraightOn(settings);
    settings.toneConstant = 0.08F;
    settings.hatchSpacing = 20;
    settings.strokeWidth = 3;
    settings.strokeWave = 4;
    settings.strokeWavelength = 24;
    for (const WaveShape shape : {WaveShape::Sine, WaveShape::Zigzag}) {
        settings.strokeWaveShape = shape;
        const GreyImage drawn = ink();
        int longOnes = 0;
        for (const DrawnStroke& stroke : strokes()) {
            if (stroke.layer != 0 || lengthOf(stroke) < 50) continue;
            ++longOnes;
            glm::vec2 low(HUGE_VALF);
            glm::vec2 high(0);
            for (const StrokePoint& point : stroke.points) {
                low = glm::min(low, point.position);
                high = glm::max(high, point.position);
                const glm::ivec2 pixel(point.position);
                EXPECT_TRUE(point.width < 2.5F || drawn.at(pixel.x, pixel.y) > 0.8F);
            }
            EXPECT_NEAR(std::min(high.x - low.x, high.y - low.y), 7.6F, 0.9F);
        }
        EXPECT_GT(longOnes, 10);
    }
}

TEST_F(Hatching, OvershootRunsOverTheOutlineByNoMoreThanAsked) {
    show(makeSphere());
    lookStraightOn(settings);
    settings.toneConstant = 0.5F;
    for (const float overshoot : {0.0F, 8.0F}) {
        settings.strokeOvershoot = overshoot;
        float furthest = 0;
        for (const DrawnStroke& stroke : strokes()) {
            for (const StrokePoint& point : stroke.points)
                furthest = std::max(furthest, glm::length(point.position - 200.0F) - 400 * kRadiusOnPicture);
        }
        EXPECT_GT(furthest, overshoot / 2 - 1);
        EXPECT_LT(furthest, overshoot + 1);
    }
}

TEST_F(Hatching, ANegativeOverlapTakesItsLengthFromEachDash) {
    show(makeWall());
    lookStraightOn(settings);
    settings.toneConstant = 0.1F;
    settings.hatchLayers = 1;
    settings.hatchRows = Rows::Even;
    settings.hatchLength = 30;
    settings.strokeMinLength = 1;
    settings.strokeTaper = 0;
    for (const Technique technique : {Technique::Rptam, Technique::Tamiss}) {
        settings.technique = technique;
        settings.hatchOverlap = 0;
        const float unbroken = meanOver(ink(), {60, 100}, {340, 300});
        settings.hatchOverlap = -10;
        // Dashes repeat every 15 to 30 pixels, less their variation, and each loses 10 or all that it has.
        const float broken = meanOver(ink(), {60, 100}, {340, 300});
        EXPECT_LT(broken, 0.66F * unbroken);
        EXPECT_GT(broken, 0.3F * unbroken);
    }
}

TEST_F(Hatching, ThePaperShowsAllTheInkOfWideFaintStrokes) {
    show(makeWall());
    lookStraightOn(settings);
    settings.cameraZoom = 0.5F;
    settings.toneConstant = 0.9F;
    settings.hatchLayers = 1;
    settings.strokeOpacity = 0.05F;
    const float shown = meanOver(ink(), {0, 0}, {400, 400});
    // With any grain at all, all of the paper is drawn.
    settings.paperGrain = 1e-6F;
    EXPECT_NEAR(shown, meanOver(ink(), {0, 0}, {400, 400}), 1e-5F);
}

TEST_F(Hatching, ASurfaceWithoutMaterialesHasNoMaterial) {
    show(makeSphere());
    const float before = meanOver(ink(), {0, 0}, {400, 400});
    settings.toneMaterial = 1;
    EXPECT_NEAR(meanOver(ink(), {0, 0}, {400, 400}), before, 1e-3F);
}

TEST_F(Hatching, EachDebugViewShowsSomethingOfItsOwn) {
    show(makeTorus());
    canvas.size = {160, 160};
    std::vector<std::vector<glm::u8vec4>> seen;
    for (int view = 0; view <= static_cast<int>(DebugView::Table); ++view) {
        settings.debugView = static_cast<DebugView>(view);
        const Image image = picture();
        EXPECT_GT(std::ranges::count_if(image.pixels, [](glm::u8vec4 pixel) { return pixel.g < 250; }), 50)
            << view;
        EXPECT_TRUE(std::ranges::find(seen, image.pixels) == seen.end()) << view;
        seen.push_back(image.pixels);
    }
}

}  // namespace
}  // namespace tamiss::test

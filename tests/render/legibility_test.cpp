// A made-up town of many small things, in the ink style: it stays legible, and calm in motion.
#include "base/random.hpp"
#include "render/test_scenes.hpp"
#include "settings/settings_file.hpp"
#include "support/boxes.hpp"

namespace tamiss::test {
namespace {

/// Houses on a slab, with sills and railings that are a pixel or two wide, and wires over them.
Mesh makeTown() {
    Mesh town;
    Random random(5);
    addBox(town, {0, -0.32F, 0}, {0.7F, 0.02F, 0.7F});
    for (int house = 0; house < 16; ++house) {
        const glm::vec3 half(random.uniform(0.08F, 0.13F), random.uniform(0.1F, 0.35F),
                             random.uniform(0.08F, 0.13F));
        const glm::ivec2 lot(house % 4, house / 4);
        const glm::vec3 middle(0.32F * lot.x - 0.48F, half.y - 0.301F, 0.32F * lot.y - 0.48F);
        addBox(town, middle, half);
        for (int floor = 1; 0.06F * floor < 2 * half.y; ++floor)
            addBox(town, {middle.x, 0.06F * floor - 0.3F, middle.z},
                   {half.x + 0.008F, 0.004F, half.z + 0.008F});
        for (int bar = -4; bar <= 4; ++bar)
            addBox(town, middle + glm::vec3(half.x * bar / 4.5F, half.y + 0.02F, 0.9F * half.z),
                   {0.002F, 0.025F, 0.002F});
    }
    for (int wire = 0; wire < 3; ++wire) addBox(town, {0, 0.46F, 0.1F * wire}, {0.7F, 0.0015F, 0.0015F});
    return town;
}

/// Of each block of `side` pixels.
std::vector<float> blockMeans(const GreyImage& ink, int side) {
    std::vector<float> means;
    for (int y = 0; y + side <= ink.size.y; y += side) {
        for (int x = 0; x + side <= ink.size.x; x += side)
            means.push_back(meanOver(ink, {x, y}, glm::ivec2(x, y) + side));
    }
    return means;
}

class Town : public RenderTest {
protected:
    void SetUp() override {
        applyStyle(settings, "ink");
        settings.inkColor = Color(0);
        settings.paperColor = Color(0xffffff);
        settings.lightGround = false;
        show(makeTown(), {.cavities = true});
    }

    float shareOfModelOver(float tone) {
        const auto over = [](float least) { return [=](float mean) { return mean > least; }; };
        return static_cast<float>(std::ranges::count_if(blockMeans(ink(), 8), over(tone))) /
               static_cast<float>(std::ranges::count_if(blockMeans(mask(), 8), over(0.5F)));
    }

    /// Steady change has no second difference. Gives the largest one of any block over the frames, in
    /// pixels of ink.
    float worstPop(const std::function<void()>& step) {
        constexpr int kSide = 8;
        settings.toneConstant = 0;
        std::vector<std::vector<float>> frames;
        for (int frame = 0; frame < 12; ++frame, step()) frames.push_back(blockMeans(ink(), kSide));
        float worst = 0;
        for (size_t f = 2; f < frames.size(); ++f) {
            for (size_t i = 0; i < frames[f].size(); ++i)
                worst = std::max(worst, std::abs(frames[f][i] - 2 * frames[f - 1][i] + frames[f - 2][i]));
        }
        return worst * kSide * kSide;
    }
};

TEST_F(Town, KeepsItsDarksWithoutClogging) {
    EXPECT_LT(shareOfModelOver(0.75F), 0.03F);
    EXPECT_GT(shareOfModelOver(0.55F), 0.03F);
    settings.outlineThinning = settings.toneAdaptive = 0;
    EXPECT_GT(shareOfModelOver(0.75F), 0.1F) << "the town is too plain to tell";
}

TEST_F(Town, OutlinesDoNotPopInASlowTurnOrZoom) {
    // A line that came or went across a whole block would count 14 or more.
    EXPECT_LT(worstPop([&] { settings.cameraAzimuth += 0.05F; }), 10);
    settings.cameraZoom = 0.6F;
    EXPECT_LT(worstPop([&] { settings.cameraZoom = 1.002F * settings.cameraZoom.value_or(1); }), 10);
}

TEST_F(Town, IsTheSameEachTime) {
    const Image first = picture();
    EXPECT_TRUE(picture().pixels == first.pixels);
}

class Shadows : public RenderTest {};

TEST_F(Shadows, StayCrispUnderZoom) {
    // The light is 45 degrees to the right, so the panel's left edge casts its shadow on the wall's middle.
    Mesh mesh = makeWall();
    addPanel(mesh, {0.1F, -0.3F}, {0.5F, 0.3F}, 0.1F);
    show(mesh);
    lookStraightOn(settings);
    settings.technique = Technique::Shaded;
    settings.lightShadows = true;
    settings.lightAzimuth = 45;
    settings.lightElevation = 0;
    for (const float zoom : {1.0F, 30.0F, 300.0F}) {
        settings.cameraZoom = zoom;
        const GreyImage tones = ink();
        EXPECT_NEAR(tones.at(194, 200), tones.at(186, 200), 0.01F) << zoom;
        EXPECT_NEAR(tones.at(206, 200), tones.at(214, 200), 0.01F) << zoom;
        EXPECT_GT(tones.at(206, 200), tones.at(194, 200) + 0.3F) << zoom;
    }
}

}  // namespace
}  // namespace tamiss::test

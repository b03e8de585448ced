// Sections and hidden lines, as they are drawn.
#include <numbers>
#include <set>

#include "render/test_scenes.hpp"
#include "render/viewpoint.hpp"
#include "settings/settings_file.hpp"
#include "support/boxes.hpp"

namespace tamiss::test {
namespace {

class Sections : public RenderTest {
protected:
    void SetUp() override {
        lookStraightOn(settings);
        settings.sectionAxis = SectionAxis::PlusZ;
    }

    static constexpr float kPixelsPerRadius = 400 * kRadiusOnPicture;
};

TEST_F(Sections, ACapHasTheAreaOfTheCutAndAHeavyBorderRoundIt) {
    show(makeSphere());
    settings.sectionPosition = 0.8F;
    const float radius = 0.8F * kPixelsPerRadius;  // 0.6 from the middle
    settings.technique = Technique::Shaded;
    settings.toneConstant = 1;
    const GreyImage shaded = ink();
    const auto area =
        std::ranges::count_if(shaded.pixels, [](float tone) { return tone > 0.1F && tone < 0.3F; });
    EXPECT_NEAR(area / (std::numbers::pi * radius * radius), 1, 0.01);

    settings.technique = Technique::Tamiss;
    settings.outlineEnabled = true;
    float border = 0;
    for (const DrawnStroke& stroke : strokes()) {
        if (stroke.line != LineKind::Section) continue;
        border += lengthOf(stroke);
        EXPECT_GT(inkOf(stroke) / lengthOf(stroke), settings.outlineWidth);
        for (const StrokePoint& point : stroke.points)
            EXPECT_NEAR(glm::distance(point.position, glm::vec2(200)), radius, 1);
    }
    EXPECT_NEAR(border / (2 * std::numbers::pi * radius), 1, 0.02);
}

TEST_F(Sections, AreRuledStraightAndEvenlyInAnyStyleAndTheOtherWayInANeighbour) {
    renderer.setSurface(prepareSurface(
        sceneOfParts({boxBetween({-4, -3, 0}, {0, 3, 0.1F}), boxBetween({0, -3, 0}, {4, 3, 0.1F})}), {}));
    applyStyle(settings, "ink");
    settings.strokeWave = 2;
    settings.hatchAngle = 17;
    std::array<std::set<long>, 2> rows;
    std::array<float, 2> slopes{};
    float length = 0;
    for (const DrawnStroke& stroke : strokes()) {
        if (stroke.kind != StrokeKind::Hatch) continue;
        length += lengthOf(stroke);
        const glm::vec2 start = stroke.points.front().position;
        const glm::vec2 way = stroke.points.back().position - start;
        if (glm::length(way) < 20) continue;
        EXPECT_NEAR(lengthOf(stroke), glm::length(way), 0.1);
        EXPECT_NEAR(std::abs(way.y / way.x), 1, 0.02);
        const size_t side = start.x + way.x / 2 < 200 ? 0 : 1;
        slopes[side] = std::copysign(1.0F, way.y * way.x);
        rows[side].insert(std::lround((start.y - slopes[side] * start.x) / std::numbers::sqrt2));
    }
    EXPECT_EQ(slopes[0], -slopes[1]);
    // The power of two in a radius that comes nearest to section.spacing.
    const float spacing = kPixelsPerRadius / 32;
    for (const std::set<long>& own : rows) {
        ASSERT_GT(own.size(), 20U);
        for (auto row = std::next(own.begin()); row != own.end(); ++row)
            EXPECT_LE(*row - *std::prev(row), spacing + 1);
    }
    EXPECT_NEAR(length * spacing / (1.6 * 1.2 * kPixelsPerRadius * kPixelsPerRadius), 1, 0.03);
}

TEST_F(Sections, APinHidesTheBorderOfThePartThatItRunsThrough) {
    renderer.setSurface(prepareSurface(
        sceneOfParts({boxBetween({-4, -3, 0}, {0, 3, 0.1F}), boxBetween({0, -3, 0}, {4, 3, 0.1F}),
                      boxBetween({-2, -1, 0}, {2, 1, 0.1F})}),
        {}));
    settings.outlineEnabled = true;
    const GreyImage drawn = ink();
    EXPECT_GT(meanOver(drawn, {199, 100}, {201, 150}), 0.9F);
    EXPECT_LT(meanOver(drawn, {199, 175}, {201, 225}), 0.4F);
}

TEST_F(Sections, CutTheSideThatIsNamedInTheFilesOwnAxes) {
    show(boxBetween({-4, -0.01F, -3}, {4, 0.01F, 3}), {.up = {0, 0, 1}});
    settings.sectionPosition = 0.25F;
    const auto coverOfRow = [&](int row) { return meanOver(mask(), {100, row}, {300, row + 1}); };
    const int cut = 200 + static_cast<int>(0.3F * kPixelsPerRadius);
    EXPECT_EQ(coverOfRow(cut - 1), 0);
    EXPECT_EQ(coverOfRow(cut + 1), 1);
    settings.sectionAxis = SectionAxis::MinusZ;
    EXPECT_EQ(coverOfRow(cut - 1), 1);
    EXPECT_EQ(coverOfRow(cut + 1), 0);
}

TEST_F(Sections, WhatIsCutAwayHasNeitherShadowNorLines) {
    Mesh scene = makeWall();
    addBox(scene, {-0.2F, 0.2F, 0.25F}, {0.15F, 0.15F, 0.05F});
    show(scene);
    settings.lightShadows = settings.outlineEnabled = true;
    const auto unevenness = [&] {
        settings.technique = Technique::Shaded;
        const GreyImage drawn = ink();
        return meanOver(drawn, {195, 190}, {225, 220}) - meanOver(drawn, {300, 110}, {330, 140});
    };
    settings.sectionPosition = 1;
    EXPECT_GT(unevenness(), 0.15);
    settings.sectionPosition = 0.3F;
    EXPECT_NEAR(unevenness(), 0, 0.01);
    settings.technique = Technique::Tamiss;
    settings.toneConstant = 0;
    EXPECT_EQ(meanOver(ink(), {80, 110}, {320, 290}), 0);
}

class HiddenLine : public RenderTest {
protected:
    void SetUp() override {
        show(boxBetween(-kHalf, kHalf));
        settings.outlineEnabled = true;
        settings.toneConstant = 0;
        settings.cameraOrthographic = true;
        settings.outlineHidden = HiddenLines::Dashed;
    }

    std::vector<DrawnStroke> hidden() {
        std::vector<DrawnStroke> all = strokes();
        std::erase_if(all, [](const DrawnStroke& stroke) { return !stroke.hidden; });
        return all;
    }

    glm::vec2 pixelOf(const glm::vec3& point) const {
        const glm::vec4 clip = viewOf(settings, {}, canvas.size).clipFromWorld * glm::vec4(point, 1);
        return (glm::vec2(clip.x, -clip.y) / clip.w + 1.0F) * glm::vec2(canvas.size) / 2.0F;
    }

    /// Whether there is ink at even steps along the lower edge at the back.
    std::vector<bool> inkAlongEdge() {
        const GreyImage drawn = ink();
        std::vector<bool> inked;
        for (int step = 0; step < 200; ++step) {
            const glm::vec2 pixel = pixelOf(-kHalf + glm::vec3(0.15F + 0.003F * step, 0, 0));
            inked.push_back(drawn.at(pixel.x, pixel.y) > 0.25F);
        }
        return inked;
    }

    static constexpr glm::vec3 kHalf{0.6F, 0.48F, 0.64F};  // it fills the unit sphere as it is
};

TEST_F(HiddenLine, ABoxHasThreeWhichAreDashedOrFaint) {
    float edges = 0;
    for (int axis = 0; axis < 3; ++axis)
        edges += glm::distance(pixelOf(-kHalf), pixelOf(-kHalf + 2.0F * kHalf * glm::mat3(1)[axis]));
    const auto shareDrawn = [&] {
        float length = 0;
        for (const DrawnStroke& stroke : hidden()) length += lengthOf(stroke);
        return length / edges;
    };
    EXPECT_NEAR(shareDrawn(), 0.64, 0.08);
    EXPECT_GT(hidden().size(), edges / 22);
    settings.outlineHidden = HiddenLines::Faint;
    EXPECT_NEAR(shareDrawn(), 1, 0.05);
    EXPECT_LT(hidden().at(0).points[0].opacity, 0.5F);
    settings.outlineHidden = HiddenLines::Off;
    EXPECT_EQ(shareDrawn(), 0);
}

TEST_F(HiddenLine, GivesWayToTheVisibleOneInFrontOfIt) {
    lookStraightOn(settings);
    EXPECT_TRUE(hidden().empty());
}

TEST_F(HiddenLine, KeepsItsDashesWhereTheyAreOnTheModel) {
    const std::vector<bool> before = inkAlongEdge();
    EXPECT_GT(std::ranges::count(before, false), 30);
    EXPECT_GT(std::ranges::count(before, true), 100);
    settings.cameraAzimuth -= 11;
    settings.cameraPanX = 0.037F;
    settings.cameraZoom = 0.93F;
    const std::vector<bool> after = inkAlongEdge();
    int changed = 0;
    for (size_t i = 0; i < before.size(); ++i) changed += before[i] != after[i] ? 1 : 0;
    // Dashes that had slid anywhere would change about 80 of them. Pixels account for some.
    EXPECT_LT(changed, 25);
}

}  // namespace
}  // namespace tamiss::test

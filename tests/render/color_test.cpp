// Part rules, several inks and the wash, on cards whose places and colours are known.
#include <gmock/gmock.h>

#include <map>
#include <set>

#include "render/settings_block.hpp"
#include "render/test_scenes.hpp"
#include "settings/part_rules.hpp"
#include "support/boxes.hpp"
#include "support/painted_cards.hpp"

namespace tamiss::test {
namespace {

constexpr uint32_t kRed = 0xa02020;
constexpr uint32_t kBlue = 0x2040c0;

glm::vec2 centreOf(const DrawnStroke& stroke) {
    return (stroke.points.front().position + stroke.points.back().position) / 2.0F;
}

glm::vec3 meanColorOver(const Image& image, glm::ivec2 low, glm::ivec2 high) {
    glm::dvec3 sum(0);
    for (int y = low.y; y < high.y; ++y) {
        for (int x = low.x; x < high.x; ++x) sum += glm::dvec3(image.at(x, y));
    }
    return sum / (255.0 * (high.x - low.x) * (high.y - low.y));
}

/// One welded square from x = 64 to 336, whose halves are the parts Left and Right.
class Halves : public RenderTest {
protected:
    Halves() {
        scene.parts = {{"Left"}, {"Right"}};
        scene.instances[0].part = 0;
        scene.instances[1].part = 1;
        lookStraightOn(settings);
        settings.toneConstant = 0.3F;
    }

    Drawing drawn(std::string_view rules = "[]") {
        settings.partRules = parsePartRules(rules);
        renderer.setSurface(prepareSurface(scene, {.materials = true}));
        renderer.draw(settings, canvas);
        return renderer.readStrokes();
    }

    float leftTone() { return meanOver(ink(), {75, 75}, {190, 325}); }
    float rightTone() { return meanOver(ink(), {210, 75}, {325, 325}); }

    Scene scene = cardOfHalves();
};

TEST_F(Halves, ARuleColoursItsOwnPartAndNoStrokeCrossesTheBorder) {
    settings.hatchAngle = 60;
    settings.outlineEnabled = true;
    for (const GatherMode mode : {GatherMode::Sparse, GatherMode::Dense}) {
        settings.gatherMode = mode;
        const Drawing drawing = drawn("[{match = 'L*', ink.color = '#a02020'}]");
        std::map<std::pair<StrokeKind, std::string>, int> counts;
        for (const DrawnStroke& stroke : drawing.strokes) {
            const std::string& part = drawing.parts.at(stroke.part);
            ++counts[{stroke.kind, part}];
            EXPECT_EQ(stroke.color, part == "Left" ? kRed : 0);
            for (const StrokePoint& point : stroke.points)
                EXPECT_LT((point.position.x - 200) * (part == "Left" ? 1 : -1), 1.5F) << part;
        }
        EXPECT_EQ(counts.size(), 4U);
    }
}

TEST_F(Halves, WithoutRulesStrokesRunFromOnePartToTheOther) {
    settings.hatchAngle = 60;
    EXPECT_GT(std::ranges::count_if(drawn().strokes,
                                    [](const DrawnStroke& stroke) {
                                        return (stroke.points.front().position.x - 200) *
                                                   (stroke.points.back().position.x - 200) <
                                               -25;
                                    }),
              10);
}

TEST_F(Halves, EveryTechniqueTakesAPartsToneAndLaterRulesWin) {
    for (const Technique technique : {Technique::Tamiss, Technique::Rptam, Technique::LineWidth}) {
        settings.technique = technique;
        drawn("[{match = '*', tone.constant = 0.15}, {match = 'Right', tone.constant = 0.6}]");
        EXPECT_NEAR(leftTone(), 0.15F, 0.04F);
        EXPECT_NEAR(rightTone(), 0.6F, 0.04F);
    }
}

TEST_F(Halves, APartHasItsOwnAngleAndPen) {
    const Drawing drawing =
        drawn("[{match = 'Right', hatch = {angle = 90, spacing = 12}, stroke.width = 4.2}]");
    std::array<glm::vec2, 2> spans{};
    std::array<float, 2> widest{};
    for (const DrawnStroke& stroke : drawing.strokes) {
        spans.at(stroke.part) += glm::abs(stroke.points.back().position - stroke.points.front().position);
        widest.at(stroke.part) = std::max(widest.at(stroke.part), inkOf(stroke) / lengthOf(stroke));
    }
    EXPECT_NEAR(glm::dot(glm::normalize(spans[0]), glm::normalize(spans[1])), 0, 0.02F);
    EXPECT_NEAR(widest[1] / widest[0], 3, 0.4F);
    EXPECT_NEAR(rightTone(), 0.3F, 0.04F);
}

TEST_F(Halves, APartCanBeLeftInOutlineOrHaveTheOnlyOne) {
    const Drawing drawing = drawn("[{match = 'Right', hatch.enabled = false, outline.enabled = true}]");
    float outlined = 0;
    for (const DrawnStroke& stroke : drawing.strokes) {
        EXPECT_EQ(drawing.parts.at(stroke.part), stroke.kind == StrokeKind::Hatch ? "Left" : "Right");
        if (stroke.kind == StrokeKind::Outline) outlined += lengthOf(stroke);
    }
    EXPECT_NEAR(outlined, 2 * 271.5F, 15) << "one side and two halves";
}

TEST_F(Halves, TheMemberUnderAPixelIsFound) {
    drawn();
    EXPECT_EQ(renderer.memberAt(settings, canvas, {190, 90}).value_or(Member()).part, 0U);
    EXPECT_EQ(renderer.memberAt(settings, canvas, {210, 90}).value_or(Member()).material, 1U);
    EXPECT_FALSE(renderer.memberAt(settings, canvas, {20, 90}));
}

TEST_F(Halves, StrokesTakeTheColourOfTheirMaterial) {
    // Linear, for sRGB #bc0000 and #0000ff.
    scene.materials[0].color = {0.5F, 0, 0, 1};
    scene.materials[1].color = {0, 0, 1, 1};
    settings.hatchAngle = 60;
    settings.inkFromMaterial = 1;
    for (const GatherMode mode : {GatherMode::Sparse, GatherMode::Dense}) {
        settings.gatherMode = mode;
        const Drawing drawing = drawn();
        ASSERT_GT(drawing.strokes.size(), 100U);
        for (const DrawnStroke& stroke : drawing.strokes)
            EXPECT_EQ(stroke.color, centreOf(stroke).x < 200 ? 0xbc0000 : 0x0000ff);
    }
}

TEST_F(Halves, InksMixAlikeWhicheverLayerHasWhich) {
    settings.toneConstant = 0.9F;
    settings.hatchLayers = 2;
    settings.strokeOpacity = 0.5F;
    const auto mixed = [&](uint32_t first, uint32_t second) {
        settings.inkColor = Color(first);
        settings.inkColor2 = Color(second);
        for (const DrawnStroke& stroke : drawn().strokes)
            EXPECT_EQ(stroke.color, stroke.layer == 0 ? first : second);
        return meanColorOver(picture(), {75, 75}, {325, 325});
    };
    EXPECT_LT(glm::distance(mixed(kRed, kBlue), mixed(kBlue, kRed)), 0.02F);
    const glm::vec3 throughBoth = mixed(kRed, kRed);
    settings.inkColor2.reset();
    EXPECT_LT(glm::distance(throughBoth, meanColorOver(picture(), {75, 75}, {325, 325})), 0.004F);
}

TEST_F(Halves, TheWashHasEachPartsColourAndLeavesThePaperRoundItBare) {
    scene.materials[0].color = {1, 0.2F, 0.2F, 1};
    scene.materials[1].color = {0.2F, 0.2F, 1, 1};
    settings.toneConstant = 0;
    settings.washAmount = 1;
    settings.washShading = 0;
    drawn();
    const Image image = picture();
    // sRGB 0.485, lifted by the tenth that no pigment absorbs. Pools are lighter and darker.
    EXPECT_LT(glm::distance(meanColorOver(image, {75, 75}, {190, 325}), {1, 0.54F, 0.54F}), 0.11F);
    EXPECT_LT(glm::distance(meanColorOver(image, {210, 75}, {325, 325}), {0.54F, 0.54F, 1}), 0.11F);
    EXPECT_EQ(meanColorOver(image, {0, 0}, {55, 400}), glm::vec3(1));
}

class Inks : public RenderTest {};

TEST_F(Inks, AStrokeHasOneColourThatHoldsInMotion) {
    const Scene card = paintedCard(64, [](glm::vec2 at) { return glm::vec3(at.x, 0.2F, at.y); });
    renderer.setSurface(prepareSurface(card, {.materials = true}));
    settings.toneConstant = 0.3F;
    settings.inkFromMaterial = 1;
    std::map<uint64_t, glm::vec3> before;
    for (const DrawnStroke& stroke : strokes()) before[stroke.id] = toRgb(Color(stroke.color));
    settings.cameraAzimuth += 1;
    std::set<uint32_t> colors;
    double change = 0;
    double all = 0;
    for (const DrawnStroke& stroke : strokes()) {
        if (!before.contains(stroke.id)) continue;
        colors.insert(stroke.color);
        change += inkOf(stroke) * glm::distance(before[stroke.id], toRgb(Color(stroke.color)));
        all += inkOf(stroke);
    }
    EXPECT_LT(change / all, 2.0 / 255);
    EXPECT_GT(colors.size(), 100U);
}

TEST_F(Inks, WhiteDrawsTheLightAndDarkTheShadeOfATonedPaper) {
    show(makeSphere());
    settings.paperColor = Color(0x808080);
    settings.toneHighlight = 0.35F;
    settings.inkHeightening = 0.6F;
    settings.lightAzimuth = -70;
    settings.lightElevation = 0;
    const Image image = picture();
    EXPECT_GT(meanColorOver(image, {40, 180}, {80, 220}).g, 0.65F);
    EXPECT_LT(meanColorOver(image, {310, 180}, {350, 220}).g, 0.25F);
    for (const DrawnStroke& stroke : strokes()) EXPECT_EQ(stroke.color, stroke.layer == 3 ? 0xffffff : 0);
}

TEST_F(Inks, CopiesOfOneMeshCanDifferAndTheirCapsFollow) {
    Scene scene = sceneOf(boxBetween(glm::vec3(-1), glm::vec3(1)));
    scene.parts = {{"A"}, {"B"}};
    scene.instances = {{.part = 0}, {.part = 1}};
    scene.instances[1].sceneFromMesh[3].x = 3;
    renderer.setSurface(prepareSurface(scene, {}));
    lookStraightOn(settings);
    settings.outlineEnabled = true;
    settings.sectionAxis = SectionAxis::PlusZ;
    settings.partRules = parsePartRules("[{match = 'B', ink.color = '#2040c0', outline.color = '#a02020'}]");
    std::set<uint32_t> colors;
    for (const DrawnStroke& stroke : strokes()) {
        colors.insert(stroke.color);
        EXPECT_EQ(stroke.color, centreOf(stroke).x < 200           ? 0
                                : stroke.kind == StrokeKind::Hatch ? kBlue
                                                                   : kRed);
    }
    EXPECT_EQ(colors.size(), 3U);
}

TEST_F(Inks, ARoofIsHatchedDownItsSlope) {
    // Its long edges are level, and so is its main edge.
    show({.positions = {{-1, 0, 0.2F}, {1, 0, 0.2F}, {1, 0.15F, -0.2F}, {-1, 0.15F, -0.2F}},
          .triangles = {{0, 1, 2}, {0, 2, 3}}});
    lookStraightOn(settings);
    settings.cameraElevation = 60;
    settings.toneConstant = 0.25F;
    for (const Bearing bearing : {Bearing::Shape, Bearing::Slope}) {
        settings.hatchFollows = bearing;
        glm::vec2 span(0);
        for (const DrawnStroke& stroke : strokes())
            span += glm::abs(stroke.points.back().position - stroke.points.front().position);
        EXPECT_GT(glm::normalize(span)[bearing == Bearing::Slope ? 1 : 0], 0.999F);
    }
}

}  // namespace
}  // namespace tamiss::test

// Material borders and texture edges, on cards whose patterns are known.
#include "base/random.hpp"
#include "lines/material_borders.hpp"
#include "lines/texture_edges.hpp"
#include "support/painted_cards.hpp"
#include "surface/surface_fixtures.hpp"

namespace tamiss::test {
namespace {

/// Its points run from 0 to 1 over the card.
struct CardLine {
    std::vector<glm::vec2> points;
    float length = 0;
    float strength = 0;
};

std::vector<CardLine> onCard(const Surface& surface, const std::vector<MeshLine>& lines) {
    std::vector<CardLine> found;
    for (const MeshLine& line : lines) {
        CardLine& placed = found.emplace_back(CardLine{.strength = line.points[0].strength});
        for (const MeshPoint& point : line.points) {
            const glm::vec2 at =
                0.5F + glm::vec2(point.placeAmong(surface.outlineMeshes[0].points)) / (2 * kCardReach);
            if (!placed.points.empty()) placed.length += glm::distance(placed.points.back(), at);
            placed.points.push_back(at);
        }
    }
    return found;
}

std::vector<CardLine> bordersOf(const Scene& scene) {
    const Surface surface = prepareSurface(scene, {.materials = true});
    return onCard(surface, findMaterialBorders(surface, 0));
}

std::vector<CardLine> textureEdgesOf(const Scene& scene) {
    const Surface surface = prepareSurface(scene, {.materials = true});
    return onCard(surface, findTextureEdges(surface)[0]);
}

/// The x of each line, all of which must run upright across the whole card, in hundredths.
std::vector<long> uprightsOf(const std::vector<CardLine>& lines) {
    std::vector<long> xs;
    for (const CardLine& line : lines) {
        EXPECT_NEAR(std::abs(line.points.back().y - line.points.front().y), 1, 1e-3F);
        EXPECT_NEAR(line.length, 1, 1e-3F);
        xs.push_back(std::lround(100 * line.points[0].x));
    }
    std::ranges::sort(xs);
    return xs;
}

using Places = std::vector<long>;

Painter stepAt(float u, float dark = 0, float light = 1) {
    return [=](glm::vec2 at) { return glm::vec3(at.x < u ? dark : light); };
}

glm::vec3 disc(glm::vec2 at) {
    return glm::vec3(glm::distance(at, glm::vec2(0.5F)) < 0.3F ? 0.2F : 0.9F);
}

TEST(MaterialBorders, PartColoursThatLookDifferent) {
    Scene scene = cardOfHalves();
    scene.materials[1].color = {0.98F, 0.98F, 1, 1};
    EXPECT_EQ(uprightsOf(bordersOf(scene)), Places{});
    // Red and green of one grey.
    scene.materials = {{.color = {1, 0, 0, 1}}, {.color = {0, 0.072F, 0, 1}}};
    EXPECT_EQ(uprightsOf(bordersOf(scene)), Places{50});
    for (glm::vec3& position : scene.meshes[1].positions) std::swap(position.x, position.z);
    EXPECT_TRUE(bordersOf(scene).empty()) << "a crease is there already";
}

TEST(MaterialBorders, FollowStepsInVertexColoursButNotGradients) {
    Scene scene = cardOfHalves();
    scene.meshes[1].material = 0;
    const glm::vec4 dark(0.1F, 0.1F, 0.1F, 1);
    scene.meshes[0].colors = {dark, glm::vec4(1), dark, glm::vec4(1)};
    EXPECT_EQ(uprightsOf(bordersOf(scene)), Places{});
    scene.meshes[1].colors = scene.meshes[0].colors;
    EXPECT_EQ(uprightsOf(bordersOf(scene)), Places{50});
}

TEST(MaterialBorders, FollowUvSeamsOnlyWhereTheColourJumps) {
    for (const float rightU : {0.2F, 0.9F}) {
        Scene scene = cardOfHalves(glm::vec2(0.1F), glm::vec2(rightU));
        scene.materials[0].colorMap = scene.materials[1].colorMap = addImage(scene, 8, stepAt(0.5F));
        EXPECT_EQ(uprightsOf(bordersOf(scene)), rightU > 0.5F ? Places{50} : Places{});
        EXPECT_TRUE(textureEdgesOf(scene).empty());
    }
}

TEST(TextureEdges, ADiscIsOneLoopToAFractionOfATexel) {
    const std::vector<CardLine> lines = textureEdgesOf(paintedCard(128, disc));
    ASSERT_EQ(lines.size(), 1U);
    EXPECT_EQ(lines[0].points.front(), lines[0].points.back());
    EXPECT_NEAR(lines[0].length, 0.3F * kTurn, 0.02F);
    EXPECT_LT(lines[0].points.size(), 50U);
    for (const glm::vec2& point : lines[0].points)
        EXPECT_NEAR(glm::distance(point, glm::vec2(0.5F)), 0.3F, 0.4F / 128);
}

TEST(TextureEdges, FollowTransformsAndWrapModes) {
    Scene scene = paintedCard(100, stepAt(0.3F));
    TextureMap& map = scene.materials[0].colorMap;
    map.imageFromUv = {2.5F, 0, 0, 1, -1, 0};
    EXPECT_EQ(uprightsOf(textureEdgesOf(scene)), (Places{12, 40, 52, 80, 92}));
    map.wrap[0] = Wrap::Mirror;
    EXPECT_EQ(uprightsOf(textureEdgesOf(scene)), (Places{28, 52}));
    map.wrap[0] = Wrap::Clamp;
    map.imageFromUv[1][1] = 3;
    EXPECT_EQ(uprightsOf(textureEdgesOf(scene)), Places{52}) << "one line through three tiles";
}

TEST(TextureEdges, AppearOnEachOfTwoMirroredIslandsButNotAtTheirRims) {
    Scene scene = cardOfHalves({0.2F, 0.7F}, {0.7F, 0.2F});
    scene.materials[0].colorMap = scene.materials[1].colorMap = addImage(scene, 100, [](glm::vec2 at) {
        return glm::vec3(at.x < 0.215F || at.x > 0.685F ? 0 : at.x < 0.4F ? 0.5F : 1);
    });
    EXPECT_EQ(uprightsOf(textureEdgesOf(scene)), (Places{20, 80}));
}

TEST(TextureEdges, AThinSeamIsOneLineAndAWideStripeTwo) {
    const auto stripe = [](float width) {
        return paintedCard(
            200, [=](glm::vec2 at) { return glm::vec3(std::abs(at.x - 0.5F) < width / 2 ? 0 : 1); });
    };
    EXPECT_EQ(textureEdgesOf(stripe(0.01F)).size(), 1U);
    EXPECT_EQ(uprightsOf(textureEdgesOf(stripe(0.2F))), (Places{40, 60}));
}

TEST(TextureEdges, AreStrongerWithMoreContrast) {
    const auto strength = [](float dark) {
        return textureEdgesOf(paintedCard(64, stepAt(0.5F, dark))).at(0).strength;
    };
    EXPECT_EQ(strength(0), 1);
    EXPECT_LT(strength(0.8F), 0.8F);
    EXPECT_TRUE(textureEdgesOf(paintedCard(64, stepAt(0.5F, 0.95F))).empty());
}

TEST(TextureEdges, LeaveOutNoiseWeaveAndSoftShading) {
    const Painter noise = [](glm::vec2 at) {
        const glm::ivec2 cell = 100.0F * at;
        return glm::vec3(Random(cell.x + 100 * cell.y).uniform(0.25F, 0.75F));
    };
    const Painter weave = [](glm::vec2 at) {
        return glm::vec3(0.5F + 0.3F * std::sin(30 * kTurn * at.x) * std::sin(30 * kTurn * at.y));
    };
    const Painter shading = [](glm::vec2 at) { return glm::vec3(0.5F + 0.5F * std::sin(5 * kTurn * at.x)); };
    for (const Painter& painter : {weave, shading})
        EXPECT_EQ(textureEdgesOf(paintedCard(200, painter)).size(), 0U);
    // Of some 10,000 steps between its cells, a few may line up by chance.
    EXPECT_LE(textureEdgesOf(paintedCard(200, noise)).size(), 2U);
    const Painter onNoise = [&](glm::vec2 at) { return disc(at) + 0.2F * (noise(at) - 0.5F); };
    EXPECT_EQ(textureEdgesOf(paintedCard(200, onNoise)).size(), 1U);
}

TEST(TextureEdges, ComeFromNormalMapsUnlessTheColoursHaveThem) {
    Scene scene = sceneOf(cardStrip());
    scene.materials[0].normalMap = addImage(scene, 100, [](glm::vec2 at) {
        return at.x > 0.3F && at.x < 0.6F ? glm::vec3(0.8F, 0.5F, 0.9F) : glm::vec3(0.5F, 0.5F, 1);
    });
    EXPECT_EQ(uprightsOf(textureEdgesOf(scene)), (Places{30, 60}));
    scene.materials[0].colorMap = addImage(scene, 100, stepAt(0.31F));
    EXPECT_EQ(uprightsOf(textureEdgesOf(scene)), (Places{31, 60}));
}

TEST(TextureEdges, AreBoundedHoweverOftenATextureRepeats) {
    Scene scene = paintedCard(64, disc);
    scene.materials[0].colorMap.imageFromUv *= 10;
    EXPECT_EQ(textureEdgesOf(scene).size(), 100U);
    scene.materials[0].colorMap.imageFromUv *= 1e5F;
    EXPECT_TRUE(textureEdgesOf(scene).empty());
}

}  // namespace
}  // namespace tamiss::test

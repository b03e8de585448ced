// Cut-outs, against shapes whose area and outline are known.
#include <numbers>

#include "scene/solids/contours.hpp"
#include "scene/solids/pieces.hpp"
#include "scene/solids/trimming.hpp"
#include "scene/solids_fixtures.hpp"

namespace tamiss::test {
namespace {

constexpr double kDiscArea = std::numbers::pi * 0.4 * 0.4;
const Material kMasked{.alphaMode = AlphaMode::Mask};

ImageFile disc() {
    return painted(128,
                   [](glm::vec2 uv) { return glm::vec2(0.5, glm::distance(uv, glm::vec2(0.5)) < 0.4F); });
}

/// Opaque in the quarter at the origin.
ImageFile quarter() {
    return painted(128, [](glm::vec2 uv) { return glm::vec2(1, uv.x < 0.5F && uv.y < 0.5F); });
}

TEST(CutOuts, FollowAHardMaskWithFewSmoothEdges) {
    TestScene leaf = TestScene().add(card(), kMasked, disc()).solve();
    EXPECT_NEAR(leaf.area(), kDiscArea, 0.012);
    EXPECT_LT(leaf.triangles(), 64U);
    EXPECT_THAT(leaf.notes, testing::IsEmpty());
    const Mesh& mesh = leaf.scene.meshes.at(0);
    for (size_t v = 0; v < mesh.positions.size(); ++v) {
        EXPECT_NEAR(glm::distance(glm::vec2(mesh.positions[v]), glm::vec2(0.5)), 0.4, 0.005);
        EXPECT_LT(glm::distance(mesh.uvSets[0][v], glm::vec2(mesh.positions[v])), 1e-6);
    }
    for (const Triangle& corners : mesh.triangles)
        EXPECT_GT(solids::areaVector(solids::cornersIn(mesh, corners)).z, 0);
}

TEST(CutOuts, MeetAcrossTheEdgeBetweenTriangles) {
    const TestScene leaf = TestScene().add(card(), kMasked, disc()).solve();
    std::vector<float> onDiagonal;
    for (const glm::vec3& position : leaf.scene.meshes.at(0).positions) {
        if (std::abs(position.x - position.y) < 1e-6F) onDiagonal.push_back(position.x);
    }
    std::ranges::sort(onDiagonal);
    ASSERT_EQ(onDiagonal.size(), 4U);
    EXPECT_NEAR(onDiagonal[0], onDiagonal[1], 1e-6);
    EXPECT_NEAR(onDiagonal[2], onDiagonal[3], 1e-6);
}

TEST(CutOuts, KeepHolesAndIslandsWithinThem) {
    const ImageFile target = painted(160, [](glm::vec2 uv) {
        const float radius = glm::distance(uv, glm::vec2(0.72, 0.28));
        return glm::vec2(1, radius < 0.1F || radius > 0.2F);
    });
    EXPECT_NEAR(TestScene().add(card(), kMasked, target).solve().area(), 1 - std::numbers::pi * 0.03, 0.003);
}

TEST(CutOuts, ComeFromBlendingOpacityMapsAndVertexAlphaButNotFromOpaqueMaterials) {
    EXPECT_NEAR(TestScene().add(card(), {.alphaMode = AlphaMode::Blend}, disc()).solve().area(), kDiscArea,
                0.012);
    EXPECT_NEAR(TestScene().add(card(), {}, disc()).solve().area(), 1, 1e-6);
    EXPECT_NEAR(TestScene().add(card(), kMasked, disc()).solve({.transparency = false}).area(), 1, 1e-6);

    TestScene mapped = TestScene().add(card(), {.opacityMap = {.image = 0}, .alphaMode = AlphaMode::Blend});
    mapped.scene.images = {painted(64, [](glm::vec2 uv) { return glm::vec2(uv.x < 0.25F, 1); })};
    mapped.scene.materials[0].opacityMap.wrap = {Wrap::Clamp, Wrap::Clamp};
    EXPECT_NEAR(mapped.solve().area(), 0.25, 0.003);

    Mesh fading = card();
    fading.colors = {{1, 1, 1, 0}, {1, 1, 1, 1}, {1, 1, 1, 1}, {1, 1, 1, 0}};
    EXPECT_NEAR(TestScene().add(fading, {.alphaMode = AlphaMode::Mask, .alphaCutoff = 0.3F}).solve().area(),
                0.7, 1e-5);
}

TEST(CutOuts, AreNotMadeOfAColourMapThatIsAlsoNamedForOpacity) {
    const ImageFile dark = painted(64, [](glm::vec2 uv) { return glm::vec2(uv.x, 1); });
    EXPECT_EQ(TestScene()
                  .add(card(), {.opacityMap = {.image = 0}, .alphaMode = AlphaMode::Blend}, dark)
                  .solve()
                  .area(),
              1);
}

TEST(CutOuts, OfBothSidesOfACardStillCoincide) {
    const Scene scene =
        TestScene().add(card(), kMasked, disc()).add(inward(card()), kMasked, disc()).solve().scene;
    const Mesh& front = scene.meshes.at(0);
    const Mesh& back = scene.meshes.at(1);
    ASSERT_EQ(front.triangles.size(), back.triangles.size());
    for (size_t t = 0; t < front.triangles.size(); ++t) {
        const Triangle& corners = back.triangles[t];
        EXPECT_EQ(solids::cornersIn(front, front.triangles[t]),
                  solids::cornersIn(back, {corners.x, corners.z, corners.y}));
    }
}

TEST(CutOuts, HeedTransformsAndWrapModes) {
    const auto cut = [](Wrap wrap) {
        Material material = kMasked;
        material.colorMap = {.imageFromUv = {2, 0, 0, 1, 0, 0}, .wrap = {wrap, Wrap::Clamp}};
        const TestScene result = TestScene().add(card(), material, quarter()).solve();
        return std::pair(result.area(), solids::shownBox(result.scene).high);
    };
    EXPECT_NEAR(cut(Wrap::Clamp).first, 0.125, 0.005);
    EXPECT_NEAR(cut(Wrap::Clamp).second.x, 0.25, 0.005);
    EXPECT_NEAR(cut(Wrap::Clamp).second.y, 0.5, 0.005);
    EXPECT_NEAR(cut(Wrap::Repeat).first, 0.25, 0.005);
    EXPECT_NEAR(cut(Wrap::Mirror).first, 0.25, 0.005);
    EXPECT_NEAR(cut(Wrap::Mirror).second.x, 1, 0.005);
}

TEST(CutOuts, MixNormalsColoursSkinWeightsAndMorphs) {
    Mesh mesh = card();
    Deformer deformer{.positions = mesh.positions, .targets = {{}}, .bones = {{0}, {1}}};
    for (const glm::vec3& position : mesh.positions) {
        mesh.normals.emplace_back(0, 0, 1);
        mesh.colors.emplace_back(position, 1);
        deformer.targets[0].offsets.emplace_back(0, 0, position.y);
    }
    deformer.holds = {4, [&](const auto& add) {
                          for (size_t v = 0; v < 4; ++v)
                              add(v, Hold{static_cast<uint32_t>(mesh.positions[v].x), 1});
                      }};
    mesh.deformer = std::make_shared<Deformer>(deformer);
    const Mesh cut = TestScene().add(mesh, kMasked, disc()).solve().scene.meshes.at(0);
    ASSERT_GT(cut.positions.size(), 10U);
    for (size_t v = 0; v < cut.positions.size(); ++v) {
        const glm::vec3& position = cut.positions[v];
        EXPECT_NEAR(cut.normals.at(v).z, 1, 1e-6);
        EXPECT_NEAR(cut.colors.at(v).r, position.x, 1e-6);
        EXPECT_EQ(cut.deformer->positions.at(v), position);
        EXPECT_NEAR(cut.deformer->targets[0].offsets.at(v).z, position.y, 1e-6);
        float onSecondBone = 0;
        for (const auto& [bone, weight] : cut.deformer->holds[v]) onSecondBone += bone == 1 ? weight : 0;
        EXPECT_NEAR(onSecondBone, position.x, 1e-6);
    }
}

TEST(CutOuts, StayWithinABudgetAndKeepTheirInstances) {
    const ImageFile fern = painted(160, [](glm::vec2 uv) {
        return glm::vec2(1, std::abs(uv.x - 0.5F) < 0.25F + 0.2F * std::sin(120 * uv.y));
    });
    TestScene forest = TestScene().add(card(), kMasked, fern);
    forest.scene.instances.resize(40'000, forest.scene.instances[0]);
    forest.solve({.guesses = false});
    EXPECT_EQ(forest.scene.meshes.size(), 1U);
    EXPECT_LE(forest.triangles(), 2'160'000U);
    EXPECT_GT(TestScene().add(card(), kMasked, fern).solve().triangles() * 40'000, 2'160'000U);
    EXPECT_NEAR(forest.area() / 40'000, 0.5, 0.06);
}

TEST(CutOuts, TooFineToCutBecomeGlassWithANote) {
    Material fence{.name = "fence", .alphaMode = AlphaMode::Mask};
    fence.colorMap.imageFromUv = glm::mat3x2(3000);
    const TestScene yard = TestScene().add(card(), fence, quarter()).add(makeCube()).solve();
    EXPECT_NEAR(yard.area(Solidity::Glass), 1, 1e-6);
    EXPECT_THAT(yard.notes, testing::ElementsAre(testing::HasSubstr("\"fence\" are too fine")));
}

TEST(CutOuts, StayWholeWithAWarningIfTheImageIsDamaged) {
    const TestScene leaf = TestScene().add(card(), kMasked, {"leaf.png", {}, "no image"}).solve();
    EXPECT_NEAR(leaf.area(), 1, 1e-6);
    EXPECT_THAT(leaf.notes, testing::ElementsAre(testing::HasSubstr("leaf.png")));
}

// Noise has contours that crowd each other, which is where simplifying and triangulating go wrong.
TEST(Trimming, DividesATriangleExactlyBetweenAFieldAndItsNegative) {
    constexpr int kCells = 40;
    const int64_t side = solids::latticeSideFor(kCells);
    for (uint64_t seed = 0; seed < 40; ++seed) {
        const solids::Field noise = [&](const glm::vec2& point) {
            const glm::ivec2 cell(point * static_cast<float>(8 + seed));
            return Random(seed << 20 | cell.x << 10 | cell.y).uniform(-1, 1);
        };
        std::vector<solids::Contour> contours = solids::simplifyContours(
            solids::traceContours(noise, kCells), glm::dmat2(2.0 * kCells / static_cast<double>(side)));
        double total = 0;
        for (int sides = 0; sides < 2; ++sides) {
            const solids::TrimmedTriangle trimmed = solids::trimTriangle(contours, side);
            for (const glm::uvec3& t : trimmed.triangles) {
                const double area = glm::determinant(glm::dmat2(trimmed.points[t.y] - trimmed.points[t.x],
                                                                trimmed.points[t.z] - trimmed.points[t.x])) /
                                    2;
                EXPECT_GT(area, -1e-7);
                total += area;
            }
            for (solids::Contour& contour : contours) std::ranges::reverse(contour);
        }
        EXPECT_NEAR(total, 0.5, 1e-5) << seed;
    }
}

}  // namespace
}  // namespace tamiss::test

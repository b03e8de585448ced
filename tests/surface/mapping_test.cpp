// The direction of the strokes, and the charts that carry them.
#include <glm/gtc/matrix_transform.hpp>

#include <map>

#include "base/embedded.hpp"
#include "import/import.hpp"
#include "surface/surface_fixtures.hpp"

namespace tamiss::test {
namespace {

/// From the circle round the y axis, which is a principal direction of everything turned.
float degreesOffRing(const Facet& facet) {
    return degreesBetweenLines(facet.stroke, glm::cross(kUp, facet.centre));
}

/// In the true tangent plane. The shape is tipped over first, so that the liking for level strokes cannot
/// help. `coreRadius` is that of a torus's centre line, and 0 for a cylinder.
float degreesOffPrincipal(Mesh mesh, float coreRadius) {
    const glm::mat3 tilt = glm::rotate(glm::mat4(1), 0.9F, glm::vec3(0.6F, 0, 0.8F));
    for (glm::vec3& position : mesh.positions) position = tilt * position;
    return quantile(prepare(mesh), 0.5F, [&](const Facet& facet) {
        const glm::vec3 point = facet.centre * tilt;
        const glm::vec3 outwards = glm::normalize(glm::vec3(point.x, 0, point.z));
        const glm::vec3 normal = coreRadius > 0 ? point - coreRadius * outwards : outwards;
        const glm::vec3 ring = glm::cross(kUp, outwards);
        const float off =
            degreesBetweenLines(tangentTowards(facet.stroke * tilt, glm::normalize(normal)), ring);
        return std::min(off, 90 - off);
    });
}

const Scene& knight() {
    static const Scene kScene =
        importScene("knight.ply", findEmbedded("assets/models/knight.ply").value(), {});
    return kScene;
}

Mesh bumpyBall(float noise = 0) {
    return irregularMesh(
        {110, 56}, {true, false},
        [](glm::vec2 at) {
            const float height = -std::cos(kTurn * at.y / 2);
            const glm::vec3 p =
                glm::vec3(std::sin(kTurn * at.x), 0, std::cos(kTurn * at.x)) * std::sin(kTurn * at.y / 2) +
                height * kUp;
            return p * (1 + 0.3F * std::sin(4 * p.x + 1) * std::sin(5 * p.y) * std::cos(4 * p.z));
        },
        noise);
}

class Direction : public testing::TestWithParam<float> {};

TEST_P(Direction, IsPrincipalOnAnIrregularCylinder) {
    const float clean = degreesOffPrincipal(irregularTube(2 * GetParam()), 0);
    const float noisy = degreesOffPrincipal(irregularTube(2 * GetParam(), 0.1F), 0);
    EXPECT_LT(clean, 3);
    EXPECT_LT(noisy, 8);
    RecordProperty("degrees", fmt::format("{:.1f} clean, {:.1f} noisy", clean, noisy));
}

TEST_P(Direction, IsPrincipalOnAnIrregularTorus) {
    const float clean = degreesOffPrincipal(irregularTorus(GetParam()), 1 - GetParam());
    const float noisy = degreesOffPrincipal(irregularTorus(GetParam(), 0.1F), 1 - GetParam());
    EXPECT_LT(clean, 3);
    EXPECT_LT(noisy, 8);
    RecordProperty("degrees", fmt::format("{:.1f} clean, {:.1f} noisy", clean, noisy));
}

// The middle ones are about as thin as the point at which strokes change from round to along.
INSTANTIATE_TEST_SUITE_P(Thickness, Direction,
                         testing::Values(0.04F, 0.055F, 0.1F, 0.11F, 0.12F, 0.25F, 0.4F));

TEST(Flow, WrapsAThickTubeAndRunsAlongAThinOne) {
    EXPECT_GT(quantile(prepare(irregularTorus(0.25F)), 0.05F, degreesOffRing), 80);
    EXPECT_LT(quantile(prepare(irregularTorus(0.05F)), 0.95F, degreesOffRing), 10);
}

TEST(Flow, WrapsAThickTubeThatIsASmallPartOfAScene) {
    for (const float scale : {0.1F, 0.027F, 0.0035F}) {
        Mesh ring = irregularTorus(0.3F);
        for (glm::vec3& position : ring.positions) position *= scale;
        const Surface surface = prepare(joined(ring, box({-0.6F, -0.5F, -0.6F}, {0.6F, 0.5F, 0.6F})));
        float ink = 0;
        float wrapping = 0;
        for (const Facet& facet : facetsOf(surface)) {
            if (glm::length(facet.centre) > 0.2F) continue;
            ink += facet.ink;
            wrapping += degreesOffRing(facet) > 75 ? facet.ink : 0;
        }
        EXPECT_GT(wrapping, 0.9F * ink) << scale;
    }
}

TEST(Flow, FollowsMouldingsRoundATurnedShape) {
    const Mesh turned = irregularMesh({90, 160}, {true, false}, [](glm::vec2 at) {
        const float radius = 0.5F + 0.04F * std::sin(8 * kTurn * at.y);
        return glm::vec3(radius * std::sin(kTurn * at.x), 1.6F * at.y - 0.8F,
                         radius * std::cos(kTurn * at.x));
    });
    EXPECT_LT(quantile(prepare(turned), 0.95F, degreesOffRing), 8);
}

TEST(Flow, RunsAlongANarrowCurvedStrip) {
    const Mesh band = irregularMesh({120, 2}, {true, false}, [](glm::vec2 at) {
        const float radius = 1 - 0.05F * at.y * at.y;
        return glm::vec3(radius * std::sin(kTurn * at.x), 0.05F * at.y, radius * std::cos(kTurn * at.x));
    });
    EXPECT_LT(quantile(prepare(band), 0.95F, degreesOffRing), 5);
}

TEST(Flow, IgnoresFormsSmallerThanTheDetail) {
    const Mesh rippled = irregularMesh({120, 60}, {true, false}, [](glm::vec2 at) {
        const float radius = 0.5F + 0.004F * std::sin(kTurn * (6 * at.x + 2 * at.y));
        return glm::vec3(radius * std::sin(kTurn * at.x), 1.6F * at.y - 0.8F,
                         radius * std::cos(kTurn * at.x));
    });
    const auto wobble = [&](float detail) {
        return quantile(prepare(rippled, {.detail = detail}), 0.8F, degreesOffRing);
    };
    EXPECT_GT(wobble(0.02F), 2 * wobble(0.5F));
}

TEST(Charts, DoNotOverlapThemselves) {
    for (const Surface& surface :
         {prepare(bumpyBall()), prepare(irregularTorus(0.3F, 0.1F)), prepareSurface(knight(), {})}) {
        EXPECT_TRUE(isSound(surface));
        EXPECT_LT(overlapOf(surface), 5e-4F);  // Triangles that touch may fold over each other.
    }
}

TEST(Charts, AreFewAndLapNarrowly) {
    const Surface surface = prepareSurface(knight(), {});
    EXPECT_LT(surface.prototypes[0].whole.lapCount, surface.prototypes[0].whole.count / 4);
    std::map<uint32_t, float> inkByChart;
    float total = 0;
    for (const Facet& facet : facetsOf(surface)) {
        inkByChart[facet.chart] += facet.ink;
        total += facet.ink;
    }
    EXPECT_GT(quantile(surface, 0.05F, [&](const Facet& facet) { return inkByChart[facet.chart]; }),
              total / 50);
}

TEST(Charts, StateTheirOwnDerivatives) {
    const Surface surface = prepare(irregularTorus(0.3F));
    float error = 0;
    for (const Triangle& triangle : chartedTrianglesOf(surface)) {
        const SurfaceVertex& a = surface.vertices[triangle.x];
        const SurfaceVertex& b = surface.vertices[triangle.y];
        const glm::vec3 predicted =
            ((b.u - a.u) * (a.alongU + b.alongU) + (b.v - a.v) * (a.alongV + b.alongV)) / 2.0F;
        error += glm::distance(predicted, b.position - a.position) / glm::distance(a.position, b.position);
    }
    EXPECT_LT(error / chartedTrianglesOf(surface).size(), 0.05F);
}

TEST(Charts, AreTheSameEveryTime) {
    const SurfaceOptions options{.cavities = true, .materials = true};
    const Surface first = prepare(bumpyBall(0.1F), options);
    const Surface second = prepare(bumpyBall(0.1F), options);
    ASSERT_EQ(first.triangles, second.triangles);
    const auto bytesOf = [](const Surface& surface) { return std::as_bytes(std::span(surface.vertices)); };
    EXPECT_TRUE(std::ranges::equal(bytesOf(first), bytesOf(second)));
}

TEST(FlatFaces, AreHatchedStraightAlongTheirLongEdge) {
    const glm::vec3 longSide(2, 0.3F, 1);
    const glm::vec3 shortSide = 0.1F * glm::cross(longSide, glm::vec3(1, 1, 0));
    const Surface surface = prepare(irregularMesh(
        {9, 4}, {false, false}, [&](glm::vec2 at) { return at.x * longSide + at.y * shortSide; }));
    EXPECT_EQ(surface.prototypes[0].chartCount, 1U);
    EXPECT_LT(
        quantile(surface, 1, [&](const Facet& facet) { return degreesBetweenLines(facet.stroke, longSide); }),
        0.05F);
}

TEST(FlatFaces, ShareAChartAcrossAWallInPieces) {
    const Surface surface =
        prepare(joined(quad({0, 0, 0}, {1, 0, 0}, {0, 1, 0}), quad({1, 0.2F, 0}, {1, 0, 0}, {0, 1, 0})));
    EXPECT_EQ(surface.prototypes[0].chartCount, 1U);
}

TEST(FlatFaces, ThatCoincideAreHatchedAlike) {
    const Mesh wide = quad({0, 0, 0}, {9, 0, 0}, {0, 1, 0});
    EXPECT_EQ(
        prepare(joined(wide, insideOut(quad({4, -1, 0}, {1, 0, 0}, {0, 3, 0})))).prototypes[0].chartCount,
        1U);
    EXPECT_EQ(prepare(joined(wide, quad({4, 2, 0}, {1, 0, 0}, {0, 3, 0}))).prototypes[0].chartCount, 2U);
}

TEST(FlatFaces, StayFlatWhereAWallBendsSlightly) {
    const Surface surface =
        prepare(joined(quad({-1, 0, 0}, {1, 0, 0}, {0, 1, 0}), quad({0, 0, 0}, {1, 0, 0.2F}, {0, 1, 0})));
    EXPECT_EQ(countEdges(surface, EdgeKind::Tangent), 2U);
    EXPECT_EQ(surface.triangles.size(), 4U);
}

TEST(OwnUvs, SteerTheStrokesAndMayBeMirroredOrStacked) {
    Mesh mesh = joined(quad({0, 0, 0}, {1, 0, 0}, {0, 1, 0}), quad({1, 0, 0}, {1, 0, 0}, {0, 1, 0}));
    mesh = joined(mesh, quad({0, 2, 0}, {1, 0, 0}, {0, 1, 0}));
    mesh.uvSets.resize(1);
    for (const glm::vec3& p : mesh.positions) {
        const glm::vec2 folded(std::abs(p.x - 1), p.y > 1.5F ? p.y - 2 : p.y);
        mesh.uvSets[0].emplace_back(folded.x + folded.y, folded.x - folded.y);
    }
    const Surface surface = prepare(mesh, {.ownUvs = true});
    EXPECT_TRUE(isSound(surface));
    EXPECT_EQ(overlapOf(surface), 0);
    for (const Facet& facet : facetsOf(surface))
        EXPECT_NEAR(degreesBetweenLines(facet.stroke, kUp), 45, 0.1F);
}

TEST(OwnUvs, AreSplitWhereAnIslandWindsOverItself) {
    const Region ramp = [](glm::vec2 at) {
        return glm::vec3((1 + at.y) * std::sin(2 * kTurn * at.x), 2 * at.x,
                         (1 + at.y) * std::cos(2 * kTurn * at.x));
    };
    Mesh mesh = irregularMesh({80, 4}, {false, false}, ramp);
    mesh.uvSets.resize(1);
    for (const glm::vec3& p : mesh.positions) mesh.uvSets[0].emplace_back(p.x, p.z);
    const Surface surface = prepare(mesh, {.ownUvs = true});
    EXPECT_TRUE(isSound(surface));
    EXPECT_EQ(overlapOf(surface), 0);
}

TEST(OwnUvs, GiveWayToTheAutomaticMappingWithAWarningIfTheyHaveNoArea) {
    Mesh mesh = irregularTorus(0.3F);
    mesh.uvSets = {std::vector(mesh.positions.size(), glm::vec2(0.5F))};
    int warnings = 0;
    const Surface surface =
        prepareSurface(sceneOf(mesh), {.ownUvs = true}, {[&](std::string_view) { ++warnings; }});
    EXPECT_EQ(warnings, 1);
    EXPECT_GT(quantile(surface, 0.05F, degreesOffRing), 80);
}

}  // namespace
}  // namespace tamiss::test

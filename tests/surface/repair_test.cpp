// Welding, winding, hard edges and instances.
#include <glm/gtc/matrix_transform.hpp>

#include "surface/surface_fixtures.hpp"

namespace tamiss::test {
namespace {

TEST(Edges, StayHardOnABoxAndRoundACylinder) {
    const Surface cube = prepare(makeCube());
    EXPECT_EQ(countEdges(cube, EdgeKind::Crease), 24U);
    for (const Triangle& triangle : cube.triangles) {
        const glm::vec3 normal = cube.vertices[triangle.x].normal;
        EXPECT_FLOAT_EQ(std::abs(normal.x + normal.y + normal.z), 1);
        EXPECT_EQ(cube.vertices[triangle.y].normal, normal);
    }
    EXPECT_EQ(countEdges(prepare(makeCylinder()), EdgeKind::Crease), 4 * 128U);
    EXPECT_EQ(countEdges(prepare(makeCube(), {.creaseAngle = 100}), EdgeKind::Crease), 0U);
}

TEST(Edges, StayHardOnATinyDetail) {
    const Surface surface =
        prepare(joined(box({0, 0, 0}, {1, 1, 1}), box({0, 1.1F, 0}, {0.01F, 1.11F, 0.01F})));
    EXPECT_EQ(countEdges(surface, EdgeKind::Crease), 48U);
}

TEST(Edges, AreSmoothOnANoisyScan) {
    const Mesh scan = irregularMesh(
        {260, 110}, {true, true},
        [](glm::vec2 at) {
            const float radius = 0.7F + 0.3F * std::cos(kTurn * at.y);
            return glm::vec3(radius * std::sin(kTurn * at.x), 0.3F * std::sin(kTurn * at.y),
                             radius * std::cos(kTurn * at.x));
        },
        0.18F);
    const WeldedMesh welded = repair(scan);
    size_t sharp = 0;
    for (uint32_t edge = 0; edge < welded.halfEdgeCount(); ++edge)
        sharp += glm::dot(welded.faceNormals[edge / 3], welded.faceNormals[welded.twins[edge] / 3]) < 0.76F
                     ? 1
                     : 0;
    EXPECT_GT(sharp, 5000U);
    EXPECT_LT(countEdges(prepare(scan), EdgeKind::Crease), sharp / 200);
}

TEST(Repair, TurnsAnInsideOutOrMixedSoupOutwards) {
    Mesh soup;
    const Mesh whole = box({-1, -2, -3}, {1, 2, 3});
    for (size_t t = 0; t < whole.triangles.size(); ++t) {
        const Corners corners = cornersOf(whole.positions, whole.triangles[t]);
        const Mesh one{.positions = {corners[0], corners[1], corners[2]}, .triangles = {{0, 1, 2}}};
        soup = joined(soup, t % 3 == 0 ? one : insideOut(one));
    }
    for (const Surface& surface : {prepare(soup), prepare(insideOut(whole))}) {
        EXPECT_TRUE(surface.prototypes[0].closed);
        EXPECT_EQ(surface.outlineMeshes[0].points.size(), 8U);
        for (const Facet& facet : facetsOf(surface)) EXPECT_GT(glm::dot(facet.normal, facet.centre), 0);
    }
}

TEST(Repair, ClosesHairlineCracksButNotGaps) {
    const auto bordersWithGap = [](float gap) {
        return countEdges(
            prepare(joined(quad({-1, 0, 0}, {1, 0, 0}, kUp), quad({gap, 0, 0}, {1, 0, 0}, kUp))),
            EdgeKind::Border);
    };
    EXPECT_EQ(bordersWithGap(1e-4F), 6U);
    EXPECT_EQ(bordersWithGap(2e-3F), 8U);
}

TEST(Repair, DrawsNoGridOnASurfaceThatHasBothSides) {
    Mesh region;
    for (const float x : {0, 1, 2}) {
        region = joined(region, quad({x, 0, 0}, {1, 0, 0}, kUp));
        region = joined(region, quad({x + 1, 0, 0}, {-1, 0, 0}, kUp));
    }
    const Surface surface = prepare(region);
    EXPECT_EQ(countEdges(surface, EdgeKind::Border), 0U);
    EXPECT_EQ(countEdges(surface, EdgeKind::Crease), 16U);
    EXPECT_EQ(surface.prototypes[0].chartCount, 1U);
}

TEST(Repair, CallsNothingClosedWhoseBackCanBeSeen) {
    EXPECT_FALSE(prepare(irregularTube(0.5F)).prototypes[0].closed);
    const Mesh figureOfEight = irregularMesh({40, 24}, {true, true}, [](glm::vec2 at) {
        const float radius = 1 + 0.3F * std::sin(2 * kTurn * at.y);
        return glm::vec3(radius * std::sin(kTurn * at.x), 0.6F * std::sin(kTurn * at.y),
                         radius * std::cos(kTurn * at.x));
    });
    const Surface surface = prepare(figureOfEight);
    EXPECT_EQ(countEdges(surface, EdgeKind::Border), 0U);
    EXPECT_FALSE(surface.prototypes[0].closed);
}

TEST(Repair, MapsNonManifoldOneSidedAndDegenerateMeshes) {
    Mesh fins = joined(box({0, 0, 0}, {1, 1, 1}), quad({1, 0, 1}, {0, 1, 0}, {1, 0, 1}));
    fins =
        joined(fins, {.positions = {{0, 0, 0}, {0, 2, 0}, {0, 3, 0}}, .triangles = {{0, 1, 2}, {0, 0, 1}}});
    const Surface finned = prepare(joined(fins, fins), {.cavities = true, .materials = true});
    EXPECT_TRUE(isSound(finned));
    EXPECT_FALSE(finned.prototypes[0].closed);
    EXPECT_EQ(finned.outlineMeshes[0].triangles.size(), 15U);

    const Surface moebius = prepare(irregularMesh({60, 1}, {false, false}, [](glm::vec2 at) {
        const float radius = 1 + (at.y - 0.5F) * std::cos(kTurn * at.x / 2);
        return glm::vec3(radius * std::sin(kTurn * at.x), (at.y - 0.5F) * std::sin(kTurn * at.x / 2),
                         radius * std::cos(kTurn * at.x));
    }));
    EXPECT_TRUE(isSound(moebius));
    EXPECT_LT(overlapOf(moebius), 2e-4F);
    EXPECT_THROW(prepare({.positions = {{0, 0, 0}, {1, 0, 0}, {1, 0, 0}}, .triangles = {{0, 1, 2}}}), Error);
}

TEST(Instances, ShareTheirGeometryAndFillTheUnitSphere) {
    Scene scene = sceneOf(makeCube());
    scene.instances.push_back({0, glm::scale(glm::translate(glm::mat4(1), {3, 0, 0}), {-2, 2, 2})});
    const Surface surface = prepareSurface(scene, {});
    EXPECT_EQ(surface.triangles.size(), 12U);
    EXPECT_EQ(surface.modelTriangles, 24U);
    ASSERT_EQ(surface.instances.size(), 2U);
    float furthest = 0;
    for (const PrototypeInstance& instance : surface.instances) {
        for (const SurfaceVertex& vertex : surface.vertices)
            furthest =
                std::max(furthest,
                         glm::length(glm::vec3(instance.worldFromPrototype * glm::vec4(vertex.position, 1))));
    }
    EXPECT_NEAR(furthest, 1, 1e-5F);
    EXPECT_NEAR(glm::determinant(surface.instances[0].worldFromPrototype), -0.125F, 1e-5F);
}

TEST(Instances, WeldThePiecesThatHangFromTheSameNodes) {
    Scene scene{.meshes = {quad({0, 0, 0}, {1, 0, 0}, {0, 1, 0}), quad({1, 0, 0}, {1, 0, 0}, {0, 1, 0})}};
    for (const uint32_t mesh : {0, 1}) {
        for (const uint32_t node : {1, 2})
            scene.instances.push_back({mesh, glm::translate(glm::mat4(1), {0, 0, node}), node});
    }
    const Surface surface = prepareSurface(scene, {});
    ASSERT_EQ(surface.outlineMeshes.size(), 1U);
    EXPECT_EQ(surface.outlineMeshes[0].points.size(), 6U);
    EXPECT_EQ(surface.instances.size(), 2U);
}

}  // namespace
}  // namespace tamiss::test

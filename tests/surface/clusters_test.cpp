// What a view leaves out, and what stands in for the model in the shadow map.
#include <glm/ext/matrix_transform.hpp>

#include "base/random.hpp"
#include "surface/surface_fixtures.hpp"

namespace tamiss::test {
namespace {

TEST(Clusters, AreLeftOutOnlyIfNoneOfTheirTrianglesIsSeen) {
    const Surface surface = prepare(makeKnot(20000));
    const glm::mat4 placement = glm::scale(glm::rotate(glm::mat4(1), 1.0F, {1, 2, 3}), {0.3F, 1, 0.6F});
    Random random(5);
    const auto vector = [&] {
        return glm::vec3(random.uniform(-1, 1), random.uniform(-1, 1), random.uniform(-1, 1));
    };
    int outside = 0;
    int turnedAway = 0;
    for (int view = 0; view < 12; ++view) {
        const ViewVolume inWorld{{glm::vec4(vector(), 0.1F)}, glm::vec4(2.0F * vector(), view % 2)};
        const ViewVolume volume = inWorld.placedBy(placement);
        for (uint32_t t = 0; t < surface.prototypes[0].whole.count; ++t) {
            const ClusterBounds& cluster = surface.clusters.at(t / kTrianglesPerCluster);
            Corners corners;
            for (int k = 0; k < 3; ++k)
                corners[k] = placement * glm::vec4(surface.vertices[surface.triangles[t][k]].position, 1);
            if (volume.misses(cluster)) {
                ++outside;
                for (int k = 0; k < 3; ++k)
                    ASSERT_LT(glm::dot(inWorld.planes[0], glm::vec4(corners[k], 1)), 0);
            }
            const int side = volume.sideSeenOf(cluster);
            turnedAway += side < 0 ? 1 : 0;
            ASSERT_GE(
                side * glm::dot(areaNormal(corners), glm::vec3(inWorld.eye) - inWorld.eye.w * corners[0]), 0);
        }
    }
    EXPECT_GT(outside, 12 * 20000 / 40);
    EXPECT_GT(turnedAway, 12 * 20000 / 100);
}

TEST(CoarseMeshes, OfASphereStayNearItWithFarFewerTriangles) {
    const Surface surface = prepare(irregularMesh({240, 120}, {true, false}, [](glm::vec2 at) {
        const float latitude = 0.48F * kTurn * (at.y - 0.5F);
        return glm::vec3(std::cos(latitude) * std::sin(kTurn * at.x), std::sin(latitude),
                         std::cos(latitude) * std::cos(kTurn * at.x));
    }));
    // Gives the mean distance of the triangles' middles from the centre, over their area, and that area.
    const auto radiusAndArea = [&](std::span<const Triangle> triangles) {
        glm::dvec2 sums(0);
        for (const Triangle& triangle : triangles) {
            Corners corners;
            for (int k = 0; k < 3; ++k) corners[k] = surface.vertices.at(triangle[k]).position;
            sums += glm::length(areaNormal(corners)) / 2 *
                    glm::vec2(glm::length(corners * glm::vec3(1.0F / 3)), 1);
        }
        return glm::dvec2(sums.x / sums.y, sums.y);
    };
    const Prototype& sphere = surface.prototypes.at(0);
    const glm::dvec2 fine = radiusAndArea(std::span(surface.triangles).first(sphere.whole.count));
    for (size_t level = 0; level < kCoarseErrors.size(); ++level) {
        const glm::uvec2 range = sphere.coarse[level];
        const glm::dvec2 coarse = radiusAndArea(std::span(surface.coarseTriangles).subspan(range.x, range.y));
        EXPECT_NEAR(coarse.x, fine.x, 2 * kCoarseErrors[level]);
        EXPECT_NEAR(coarse.y, fine.y, 0.01 * fine.y);
    }
    EXPECT_LT(sphere.coarse.back().y, sphere.whole.count / 3);
}

}  // namespace
}  // namespace tamiss::test

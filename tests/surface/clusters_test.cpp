// What a view leaves out.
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

}  // namespace
}  // namespace tamiss::test

#include "interior/surroundings.hpp"

#include <gtest/gtest.h>

#include "base/random.hpp"
#include "support/boxes.hpp"

namespace tamiss::test {
namespace {

TEST(Surroundings, ClearanceIsTheDistanceToABox) {
    const glm::vec3 half(0.8F, 0.48F, 0.36F);  // it fills the unit sphere as it is
    const Surroundings box{PlacedSources(prepareSurface(sceneOf(boxBetween(-half, half)), {}))};
    Random random(2);
    for (int i = 0; i < 200; ++i) {
        const glm::vec3 point(random.uniform(-1, 1), random.uniform(-1, 1), random.uniform(-1, 1));
        const glm::vec3 beyond = glm::abs(point) - half;
        const float inside = -std::max({beyond.x, beyond.y, beyond.z});
        EXPECT_NEAR(box.clearance(point, 9), inside > 0 ? inside : glm::length(glm::max(beyond, 0.0F)), 1e-5);
    }
}

TEST(Surroundings, ARoofCoversWhatIsUnderItUnlessItIsCutAway) {
    const Surroundings roof{
        PlacedSources(prepareSurface(sceneOf(boxBetween({-0.8F, 0, -0.6F}, {0.8F, 1e-4F, 0.6F})), {}))};
    EXPECT_EQ(roof.roofCover({0, -0.1F, 0}, kNoSection), 1);
    EXPECT_NEAR(roof.roofCover({0.8F, -0.1F, 0}, kNoSection), 0.5, 0.02);
    EXPECT_EQ(roof.roofCover({0, 0.1F, 0}, kNoSection), 0);
    EXPECT_EQ(roof.roofCover({0, -0.1F, 0}, {0, 1, 0, 0.05F}), 0);
}

}  // namespace
}  // namespace tamiss::test

#include "pattern/dots.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <set>

namespace tamiss {
namespace {

std::set<std::pair<int, int>> placesOf(const std::vector<Dot>& dots, size_t count, int side) {
    std::set<std::pair<int, int>> places;
    for (size_t i = 0; i < count; ++i) places.emplace(dots[i].place.x % side, dots[i].place.y % side);
    return places;
}

TEST(Dots, EachLevelHoldsTheCoarserOneAndNeverSettlesIntoAGrid) {
    const std::vector<std::vector<Dot>> levels = nestedDots();
    for (int level = 1; level < kDotLevels; ++level) {
        const std::vector<Dot>& dots = levels[level];
        const int side = dotTileSide(level);
        EXPECT_EQ(placesOf(levels[level - 1], dots.size(), side), placesOf(dots, dots.size() / 4, side));
        // A quarter of a tile that only repeated itself would have a quarter as many places.
        EXPECT_GT(placesOf(dots, dots.size() / 4, side / 2).size(), dots.size() / 10) << level;
    }
    const std::vector<glm::uvec4> texels = dotTexels(levels);
    EXPECT_EQ(std::ranges::count_if(
                  texels, [](const glm::uvec4& texel) { return std::bit_cast<float>(texel.z) < kDotLevels; }),
              kDotLevels * 4 * kDotCells * kDotCells)
        << "no cell overflows";
}

}  // namespace
}  // namespace tamiss

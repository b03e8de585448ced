// The self-similar seeds of RPTAM and the ranks of their rows.
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>

#include "pattern/coverage.hpp"

namespace tamiss {
namespace {

std::vector<Seeds> allSeeds() {
    std::vector<Seeds> all = looseSeeds(kMaxLayers);
    all.push_back(evenSeeds());
    return all;
}

TEST(Seeds, LieOneInEachCellAndNestInTheirOwnHalfScaleTiling) {
    for (const Seeds& seeds : allSeeds()) {
        for (uint32_t cell = 0; cell < kSeedsPerTile; ++cell) {
            EXPECT_EQ(seeds[cell] >> (32 - kSeedOrder), cell);
            // Doubling drops the top bit, and the last one is lost to rounding.
            EXPECT_TRUE(std::ranges::any_of(
                seeds, [&](uint32_t other) { return other >> 1 << 1 == seeds[cell] << 1; }));
        }
    }
}

TEST(Coverage, ARowKeepsItsPlaceAndItsRankAtTheNextLevel) {
    std::vector<std::vector<Row>> ranked;
    for (const Seeds& seeds : allSeeds()) ranked.push_back(rankRows(seeds));
    EXPECT_TRUE(rc::check([&] {
        const std::vector<Row>& rows = ranked[*rc::gen::inRange<size_t>(0, ranked.size())];
        const auto rowIn = [&](uint32_t cell) { return rows[cell % kCoverageTexels]; };
        // As stroke_lookup.glsl names it.
        const auto placeOf = [&](uint32_t cell, int level) {
            return cell << (24 - level) | rowIn(cell).offset >> level;
        };
        const int level = *rc::gen::inRange(1, 22);
        const auto cell = *rc::gen::resize(100, rc::gen::arbitrary<uint32_t>());

        const uint32_t child = 2 * cell + (rowIn(cell).offset >> 23);
        RC_ASSERT(placeOf(child, level + 1) == placeOf(cell, level));
        const uint32_t lead = rowIn(cell).lead;
        RC_ASSERT(rowIn(child).lead ==
                  (lead <= kLeadStepsPerLevel ? lead + kLeadStepsPerLevel : kOldRowLead));
    }));
}

}  // namespace
}  // namespace tamiss

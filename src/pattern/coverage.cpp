#include "pattern/coverage.hpp"

#include <algorithm>
#include <cmath>

namespace tamiss {
namespace {

/// A row is either old or new at its level, in a pattern that repeats after two tiles.
constexpr int kPeriod = 2 * kSeedsPerTile;

/// As in Row::offset.
constexpr int kOffsetBits = 24;

uint32_t offsetInCell(const Seeds& seeds, int cell) {
    return seeds[cell % kSeedsPerTile] << kSeedOrder >> (32 - kOffsetBits);
}

/// Whether the next coarser level has this row too: the one row of its cell there must lie at the same place.
bool isInherited(const Seeds& seeds, int cell) {
    const uint32_t seenFromCoarser =
        (static_cast<uint32_t>(cell % 2) << kOffsetBits | offsetInCell(seeds, cell)) >> 1;
    return seenFromCoarser == offsetInCell(seeds, cell / 2);
}

/// The lead of each new row in one period. They enter where the rows so far are thinnest, so that the
/// hatching is as even as it can be at every density.
std::array<uint32_t, kPeriod> leadsOfNewRows(const Seeds& seeds) {
    const auto place = [&](int cell) { return cell + std::ldexp(offsetInCell(seeds, cell), -kOffsetBits); };
    std::array<double, kPeriod> crowding{};
    const auto enter = [&](int entered) {
        for (int cell = 0; cell < kPeriod; ++cell) {
            const double gap = std::remainder(place(cell) - place(entered), kPeriod);
            crowding[cell] += cell == entered ? HUGE_VAL : 1 / (gap * gap);
        }
    };
    for (int cell = 0; cell < kPeriod; ++cell) {
        if (isInherited(seeds, cell)) enter(cell);
    }
    std::array<uint32_t, kPeriod> leads{};
    if (seeds == evenSeeds()) {
        // Ruled rows enter all together, as an engraver slips a fine line between each two.
        leads.fill(kLeadStepsPerLevel / 2);
        return leads;
    }
    for (int present = kSeedsPerTile; present < kPeriod; ++present) {
        const auto next = static_cast<int>(std::ranges::min_element(crowding) - crowding.begin());
        leads[next] = std::lround(kLeadStepsPerLevel * std::log2(kPeriod / (present + 0.5)));
        enter(next);
    }
    return leads;
}

}  // namespace

std::vector<Row> rankRows(const Seeds& seeds) {
    const std::array<uint32_t, kPeriod> leads = leadsOfNewRows(seeds);
    std::vector<Row> rows;
    for (int cell = 0; cell < kCoverageTexels; ++cell) {
        uint32_t lead = leads[cell % kPeriod];
        if (isInherited(seeds, cell)) {
            lead = isInherited(seeds, cell / 2) ? kOldRowLead : leads[cell / 2] + kLeadStepsPerLevel;
        }
        rows.push_back({offsetInCell(seeds, cell), lead});
    }
    return rows;
}

std::vector<glm::uvec4> coverageTexels(const Seeds& seeds) {
    const std::vector<Row> rows = rankRows(seeds);
    std::vector<glm::uvec4> texels(kCoverageTexels);
    for (int cell = 0; cell < kCoverageTexels; ++cell) {
        for (int i = 0; i < 4; ++i) {
            const Row& row = rows[(cell + i) % kCoverageTexels];
            texels[cell][i] = row.offset << (32 - kOffsetBits) | row.lead;
        }
    }
    return texels;
}

}  // namespace tamiss

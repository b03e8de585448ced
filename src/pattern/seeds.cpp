#include "pattern/seeds.hpp"

#include <algorithm>
#include <bit>

namespace tamiss {
namespace {

static_assert(kSeedsPerTile == 32, "a cycle is held in one 32-bit word");

/// Extends `digits` in every way that meets each window of kSeedOrder digits once.
void collectCycles(uint32_t digits, int length, uint32_t windowsSeen, std::vector<uint32_t>& cycles) {
    if (length == kSeedsPerTile) {
        cycles.push_back(digits);
        return;
    }
    for (const uint32_t digit : {0U, 1U}) {
        const uint32_t longer = digits << 1 | digit;
        const uint32_t window = 1U << longer % kSeedsPerTile;
        if ((windowsSeen & window) == 0) collectCycles(longer, length + 1, windowsSeen | window, cycles);
    }
}

Seeds rotationsOf(uint32_t cycle) {
    Seeds seeds{};
    for (int i = 0; i < kSeedsPerTile; ++i) seeds[i] = std::rotl(cycle, i);
    std::ranges::sort(seeds);
    return seeds;
}

bool hasOneSeedPerCell(const Seeds& seeds) {
    for (uint32_t cell = 0; cell < kSeedsPerTile; ++cell) {
        if (seeds[cell] >> (32 - kSeedOrder) != cell) return false;
    }
    return true;
}

/// Pairs of rows that nearly touch catch the eye most, so narrow gaps count heavily.
double crowding(const Seeds& seeds) {
    double sum = 0;
    for (int i = 0; i < kSeedsPerTile; ++i) sum += 1.0 / (seeds[(i + 1) % kSeedsPerTile] - seeds[i]);
    return sum;
}

}  // namespace

Seeds evenSeeds() {
    Seeds seeds{};
    for (uint32_t cell = 0; cell < kSeedsPerTile; ++cell) seeds[cell] = cell << (32 - kSeedOrder);
    return seeds;
}

std::vector<Seeds> looseSeeds(size_t count) {
    // Every cycle has one rotation that starts with the all-zero window.
    std::vector<uint32_t> cycles;
    collectCycles(0, kSeedOrder, 1, cycles);

    std::vector<std::pair<double, Seeds>> scored;
    for (const uint32_t cycle : cycles) {
        const Seeds seeds = rotationsOf(cycle);
        if (hasOneSeedPerCell(seeds)) scored.emplace_back(crowding(seeds), seeds);
    }
    std::ranges::sort(scored);
    std::vector<Seeds> best(count);
    for (size_t i = 0; i < count; ++i) best[i] = scored.at(i).second;
    return best;
}

}  // namespace tamiss

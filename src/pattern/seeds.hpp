// Self-similar seeds: where a layer's rows of strokes lie within a tile (Szécsi and Szirányi 2014).
//
// A set that is closed under s -> frac(2s) is part of its own half-scale tiling, so every row of one level of
// detail is also a row of the next. Seeds are binary fractions, which makes doubling a shift.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace tamiss {

constexpr int kSeedOrder = 5;
constexpr int kSeedsPerTile = 1 << kSeedOrder;

/// In units of 2^-32 tiles. Seed i lies in the i-th of the tile's equal cells.
using Seeds = std::array<uint32_t, kSeedsPerTile>;

/// One seed at the start of each cell.
Seeds evenSeeds();

/// The rotations of binary De Bruijn cycles: one set for each of the `count` most evenly spaced cycles.
std::vector<Seeds> looseSeeds(size_t count);

}  // namespace tamiss

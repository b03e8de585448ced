// A tonal art map whose texels list strokes instead of holding greys. shaders/gather/gather_tam.frag reads
// it, and has twins of the constants.
#pragma once

#include "pattern/tam.hpp"

namespace tamiss {

/// One list serves this many of the map's texels each way.
constexpr int kTamListTexels = 2;

/// A list has every stroke that crosses a step of this many texels, along and across the stroke, whose middle
/// lies in the list's square.
constexpr glm::vec2 kTamListStep(8, 4);

constexpr int kTamListIdBits = 18;
constexpr int kTamListCountBits = 8;

/// Two texels of four floats.
struct ListedStroke {
    glm::vec2 middle;
    glm::vec2 direction;
    float halfLength;
    /// The tone and the level at which the stroke is half grown. The strokes of a column or a level enter in
    /// the order they were placed, which keeps the hatching even in between.
    float entryTone;
    float entryLevel;
    float unused;
};

struct TamLists {
    std::vector<ListedStroke> strokes;  ///< By entryTone. An index is a stroke's ID.
    /// An ID, and above it t at the centre of the list's square: signed, with a tile as the unit and 2 bits
    /// before the point.
    std::vector<uint32_t> entries;
    /// Finest first. For each of two layers a count, and above it the index of the first entry.
    std::vector<Grid<glm::uvec2>> levels;
};

/// The map may have two layers at most. Throws an Error if the lists outgrow their bits.
TamLists listTam(const Tam& tam);

}  // namespace tamiss

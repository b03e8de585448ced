// Nested sets of evenly spread dots, for stippling. shaders/gather/dots.glsl looks them up.
//
// Level L has 4^L dots in each unit square of uv, and holds all those of level L - 1. So a dot stays where it
// is through any change of tone or zoom, and the others come and go round it.
#pragma once

#include <glm/vec2.hpp>
#include <glm/vec4.hpp>

#include <cstdint>
#include <vector>

namespace tamiss {

constexpr int kDotLevels = 22;
/// A level repeats after this many cells each way. A cell holds four dots on average.
constexpr int kDotCells = 32;
constexpr int kDotsPerCell = 8;

struct Dot {
    glm::ivec2 place;  ///< In its level's tile, as uv with 24 bits of fraction.
    float entryLevel;  ///< Where it is half grown; far below all levels if it comes from a coarser one.
};

/// The side of a level's tile, in the same steps.
constexpr int dotTileSide(int level) {
    return 1 << (30 - level);
}

/// One tile for each level, with its dots in the order that they enter.
std::vector<std::vector<Dot>> nestedDots();

/// A line for each level, with kDotsPerCell texels for each cell: a dot's place in the cell, and the bits of
/// its entry level. Spare texels never enter.
std::vector<glm::uvec4> dotTexels(const std::vector<std::vector<Dot>>& levels);

}  // namespace tamiss

// Tonal art maps (Praun, Hoppe, Webb and Finkelstein 2001), kept as the strokes that they are drawn from.
//
// Places and lengths are in tiles, with y down as in an image. Level 0 is the coarsest.
#pragma once

#include <array>
#include <cstdint>

#include "pattern/stroke_shape.hpp"

namespace tamiss {

constexpr int tamSize(int level) {
    return 32 << level;
}

struct TamColumn {
    float tone = 0;
    std::array<int, 2> layers{};  ///< A coin decides which of the two each of its new strokes joins.

    bool operator==(const TamColumn&) const = default;
};

struct TamRecipe {
    std::vector<TamColumn> columns;  ///< Lightest first.
    std::vector<float> layerAngles;  ///< Degrees, anticlockwise from x.
    float angleScatter = 0;          ///< The most degrees that a stroke leaves its layer's angle.
    int levels = 4;
    float width = 1.4F;  ///< In texels, at every level.
    float shortest = 0.3F;
    float longest = 1;
    int candidates = 1000;  ///< In the first column; they fall to a tenth in the last.
    uint64_t seed = 1;
    std::string strokeImage;

    bool operator==(const TamRecipe&) const = default;
};

/// A stroke is part of its own column and every darker one, at its own level and every finer one.
struct TamStroke {
    glm::vec2 middle{0};
    glm::vec2 direction{1, 0};
    float length = 0;
    int layer = 0;
    int column = 0;
    int level = 0;
};

struct Tam {
    TamRecipe recipe;
    StrokeShape shape;
    std::vector<TamStroke> strokes;  ///< In the order they were placed: by column, and then by level.
};

/// The same recipe always gives the same map.
Tam generateTam(const TamRecipe& recipe);

}  // namespace tamiss

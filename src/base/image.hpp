// Pictures in memory.
#pragma once

#include <glm/ext/vector_uint4_sized.hpp>
#include <glm/vec2.hpp>

#include <algorithm>
#include <vector>

namespace tamiss {

/// The top row comes first.
template <typename Pixel>
struct Grid {
    glm::ivec2 size{0};
    std::vector<Pixel> pixels;

    Grid() = default;
    explicit Grid(glm::ivec2 extent, Pixel fill = Pixel(0))
        : size(extent), pixels(static_cast<size_t>(extent.x) * extent.y, fill) {}

    Pixel& at(int x, int y) { return pixels[static_cast<size_t>(y) * size.x + x]; }
    const Pixel& at(int x, int y) const { return pixels[static_cast<size_t>(y) * size.x + x]; }
};

/// Upside down, as OpenGL has it.
template <typename Pixel>
Grid<Pixel> flipped(Grid<Pixel> grid) {
    for (int y = 0; y < grid.size.y / 2; ++y)
        std::swap_ranges(&grid.at(0, y), &grid.at(0, y) + grid.size.x, &grid.at(0, grid.size.y - 1 - y));
    return grid;
}

/// sRGB with straight alpha.
using Image = Grid<glm::u8vec4>;

/// 0 is black and 1 is white.
using GreyImage = Grid<float>;

}  // namespace tamiss

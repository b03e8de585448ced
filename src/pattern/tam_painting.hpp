// Draws the strokes of a tonal art map into images that wrap round.
#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <algorithm>
#include <cmath>

#include "pattern/tam.hpp"

namespace tamiss {

/// In [0, size), also for negative numbers.
inline int wrapped(int index, int size) {
    return index >= 0 && index < size ? index : (index % size + size) % size;
}

/// Calls `visit(texel, offset)` for each texel of a tile of `size` whose centre is within `reach` of the
/// stroke's middle. Both `reach` and `offset` are in texels, along and across the stroke.
template <typename Visit>
void forTexelsNear(const TamStroke& stroke, int size, glm::vec2 reach, const Visit& visit) {
    const glm::vec2 middle = stroke.middle * static_cast<float>(size) - 0.5F;
    const glm::vec2 perX(stroke.direction.x, -stroke.direction.y);
    const glm::vec2 perY(stroke.direction.y, stroke.direction.x);
    const glm::vec2 xPerOffset = 1.0F / glm::mix(perX, glm::vec2(1e-9F), glm::equal(perX, glm::vec2(0)));
    const float halfHeight = glm::dot(reach, glm::abs(perY));
    for (int y = static_cast<int>(std::ceil(middle.y - halfHeight)); y <= middle.y + halfHeight; ++y) {
        const glm::vec2 rowOffset = (y - middle.y) * perY;
        const glm::vec2 starts = -rowOffset * xPerOffset - reach * glm::abs(xPerOffset);
        const glm::vec2 ends = -rowOffset * xPerOffset + reach * glm::abs(xPerOffset);
        const float first = middle.x + std::max(starts.x, starts.y);
        const float last = middle.x + std::min(ends.x, ends.y);
        if (first > last) continue;
        const int row = wrapped(y, size);
        for (int x = static_cast<int>(std::ceil(first)); x <= last; ++x)
            visit(glm::ivec2(wrapped(x, size), row), rowOffset + (x - middle.x) * perX);
    }
}

/// How finely a map is drawn. The strokes stay the same.
struct TamRaster {
    int magnification = 1;  ///< Texels each way for one of the map's own.
    float softness = 1;     ///< The width of the box filter, in those smaller texels.

    bool operator==(const TamRaster&) const = default;
};

/// Calls `visit(texel, cover)` for each texel that the stroke inks at `level`.
template <typename Visit>
void forTexelsUnder(const Tam& tam, const TamStroke& stroke, int level, TamRaster raster,
                    const Visit& visit) {
    const int size = tamSize(level) * raster.magnification;
    const glm::vec2 box(stroke.length * size,
                        tam.recipe.width * tam.shape.thickness() * raster.magnification);
    const glm::vec2 reach = 0.5F * (box + raster.softness);
    const float halfFilter = 0.5F * raster.softness / box.y;
    forTexelsNear(stroke, size, reach, [&](glm::ivec2 texel, glm::vec2 offset) {
        const glm::vec2 inBox = 0.5F + offset / box;
        const float beforeEnd = std::clamp((reach.x - std::abs(offset.x)) / raster.softness, 0.0F, 1.0F);
        visit(texel, beforeEnd * tam.shape.inkBetween(inBox.x, inBox.y - halfFilter, inBox.y + halfFilter));
    });
}

/// One image for each column.
std::vector<GreyImage> paintTamLevel(const Tam& tam, int level, TamRaster raster = {});

/// Halves the last level again and again, down to one texel. Averaging keeps the tone where no stroke would
/// fit.
void completeMipChain(std::vector<GreyImage>& levels);

/// For each column, a whole mip chain with the finest level first.
std::vector<std::vector<GreyImage>> paintTam(const Tam& tam, TamRaster raster = {});

}  // namespace tamiss

#include "surface/shading/texture_islands.hpp"

#include <glm/common.hpp>

#include "surface/shading/textures.hpp"

namespace tamiss {
namespace {

/// In a smaller image, a texel is blended with its neighbours over a good part of the model.
constexpr int kSmallestAtlas = 64;

using TexelCorners = std::array<glm::vec2, 3>;

/// The lowest and the highest x of a triangle between two values of y.
glm::vec2 spanBetween(const TexelCorners& corners, float bottom, float top) {
    glm::vec2 span(HUGE_VALF, -HUGE_VALF);
    const auto add = [&](float x) { span = {std::min(span.x, x), std::max(span.y, x)}; };
    for (int k = 0; k < 3; ++k) {
        const glm::vec2& a = corners[k];
        const glm::vec2& b = corners[(k + 1) % 3];
        if (a.y >= bottom && a.y <= top) add(a.x);
        for (const float y : {bottom, top}) {
            if ((a.y < y) != (b.y < y)) add(glm::mix(a.x, b.x, (y - a.y) / (b.y - a.y)));
        }
    }
    return span;
}

/// Marks every texel that a triangle touches. Returns the work that it took.
size_t markTriangle(const TexelCorners& corners, const Wraps& wraps, Grid<uint8_t>& shown) {
    const float bottom = std::floor(std::min({corners[0].y, corners[1].y, corners[2].y}));
    const float top = std::floor(std::max({corners[0].y, corners[1].y, corners[2].y}));
    size_t work = 0;
    for (auto y = static_cast<int>(bottom); y <= static_cast<int>(top); ++y) {
        const glm::vec2 span = spanBetween(corners, y, y + 1);
        if (span.x > span.y) continue;
        const glm::ivec2 range = glm::floor(span);
        uint8_t* row = &shown.at(0, wrapTexel(y, shown.size.y, wraps[1]));
        if (range.x >= 0 && range.y < shown.size.x) {
            std::fill(row + range.x, row + range.y + 1, 1);
        } else {
            for (int x = range.x; x <= range.y; ++x, ++work) row[wrapTexel(x, shown.size.x, wraps[0])] = 1;
        }
        ++work;
    }
    return work;
}

/// False if the image is tiled, or used so many times over that all of it is taken to be shown.
bool markShown(std::span<const TextureUse> uses, Grid<uint8_t>& shown) {
    constexpr float kFarthestTile = 1000;
    constexpr float kMostTiles = 2;
    size_t work = 0;
    size_t allowed = 4 * shown.pixels.size();
    for (const auto& [mesh, map] : uses) {
        allowed += 4 * mesh->triangles.size();
        for (const Triangle& triangle : mesh->triangles) {
            TexelCorners corners;
            for (int k = 0; k < 3; ++k)
                corners[k] = map->imageFromUv * glm::vec3(mesh->uvSets[map->uvSet][triangle[k]], 1);
            const auto isWithin = [](const glm::vec2& v, float limit) {
                return std::abs(v.x) < limit && std::abs(v.y) < limit;
            };
            if (!isWithin(corners[0], kFarthestTile) || !isWithin(corners[1] - corners[0], kMostTiles) ||
                !isWithin(corners[2] - corners[0], kMostTiles))
                return false;
            for (glm::vec2& corner : corners) corner *= glm::vec2(shown.size);
            work += markTriangle(corners, map->wrap, shown);
            if (work > allowed) return false;
        }
    }
    return true;
}

/// Pull and push (Gortler et al. 1996).
void fillBackground(Image& image) {
    const auto isShown = [](const glm::u8vec4& texel) { return texel.a != 0; };
    if (image.pixels.size() == 1 || std::ranges::all_of(image.pixels, isShown)) return;
    Image coarse((image.size + 1) / 2);
    for (int y = 0; y < coarse.size.y; ++y) {
        for (int x = 0; x < coarse.size.x; ++x) {
            glm::vec4 sum(0);
            for (int k = 0; k < 4; ++k) {
                const glm::ivec2 at = glm::min(glm::ivec2(2 * x + k % 2, 2 * y + k / 2), image.size - 1);
                if (isShown(image.at(at.x, at.y))) sum += glm::vec4(image.at(at.x, at.y));
            }
            if (sum.a > 0) coarse.at(x, y) = sum * (255 / sum.a) + 0.5F;
        }
    }
    fillBackground(coarse);
    for (int y = 0; y < image.size.y; ++y) {
        for (int x = 0; x < image.size.x; ++x) {
            if (!isShown(image.at(x, y))) image.at(x, y) = {glm::u8vec3(coarse.at(x / 2, y / 2)), 0};
        }
    }
}

}  // namespace

void keepIslands(std::span<const TextureUse> uses, Image& image) {
    Grid<uint8_t> shown(image.size);
    if (std::min(image.size.x, image.size.y) >= kSmallestAtlas && markShown(uses, shown)) {
        for (size_t i = 0; i < shown.pixels.size(); ++i) image.pixels[i].a *= shown.pixels[i];
    }
    if (std::ranges::any_of(image.pixels, [](const glm::u8vec4& texel) { return texel.a != 0; }))
        fillBackground(image);
}

}  // namespace tamiss

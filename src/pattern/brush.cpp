#include "pattern/brush.hpp"

#include <glm/common.hpp>

#include "base/random.hpp"

namespace tamiss {
namespace {

/// Adds smooth noise of `cells` random values each way, from -height to height.
void addNoise(GreyImage& image, glm::ivec2 cells, float height, Random& random) {
    GreyImage corners(cells);
    for (float& corner : corners.pixels) corner = random.uniform(-height, height);
    const glm::vec2 offset{random.uniform(), random.uniform()};
    for (int y = 0; y < image.size.y; ++y) {
        for (int x = 0; x < image.size.x; ++x) {
            const glm::vec2 at = glm::vec2(glm::ivec2(x, y) * cells) / glm::vec2(image.size) + offset;
            const glm::ivec2 low = glm::ivec2(at) % cells;
            const glm::ivec2 high = (low + 1) % cells;
            const glm::vec2 share = glm::smoothstep(0.0F, 1.0F, glm::fract(at));
            image.at(x, y) +=
                glm::mix(glm::mix(corners.at(low.x, low.y), corners.at(high.x, low.y), share.x),
                         glm::mix(corners.at(low.x, high.y), corners.at(high.x, high.y), share.x), share.y);
        }
    }
}

}  // namespace

GreyImage builtInBrush() {
    GreyImage image({512, 128}, 0.5F);
    Random random(1);
    // Three octaves, from long streaks to specks.
    addNoise(image, {7, 29}, 0.45F, random);
    addNoise(image, {31, 17}, 0.4F, random);
    addNoise(image, {97, 41}, 0.3F, random);
    for (float& gap : image.pixels) gap = glm::smoothstep(0.1F, 0.9F, gap);
    return image;
}

GreyImage paperTooth() {
    constexpr int kGrains = 128;
    GreyImage image(glm::ivec2(kGrains * kTexelsPerGrain), 0.5F);
    Random random(2);
    // Counts with no common factor hide the lattices.
    addNoise(image, {kGrains - 1, kGrains - 15}, 0.3F, random);
    addNoise(image, {79, 89}, 0.22F, random);
    addNoise(image, {211, 199}, 0.2F, random);
    addNoise(image, {31, 37}, 0.07F, random);
    return image;
}

}  // namespace tamiss

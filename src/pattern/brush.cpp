#include "pattern/brush.hpp"

#include <glm/common.hpp>

#include "base/random.hpp"

namespace tamiss {
namespace {

/// Adds smooth noise in [-amplitude, amplitude] that has `cells` random values each way and wraps.
void addNoise(GreyImage& image, glm::ivec2 cells, float amplitude, Random& random) {
    GreyImage lattice(cells);
    for (float& value : lattice.pixels) value = random.uniform(-amplitude, amplitude);
    for (int y = 0; y < image.size.y; ++y) {
        for (int x = 0; x < image.size.x; ++x) {
            const glm::vec2 at = glm::vec2(x, y) * glm::vec2(cells) / glm::vec2(image.size);
            const glm::ivec2 low(at);
            const glm::ivec2 high = (low + 1) % cells;
            const glm::vec2 blend = glm::smoothstep(0.0F, 1.0F, glm::fract(at));
            image.at(x, y) +=
                glm::mix(glm::mix(lattice.at(low.x, low.y), lattice.at(high.x, low.y), blend.x),
                         glm::mix(lattice.at(low.x, high.y), lattice.at(high.x, high.y), blend.x), blend.y);
        }
    }
}

}  // namespace

GreyImage builtInBrush() {
    GreyImage brush({256, 32}, 0.35F);
    Random random(1);
    addNoise(brush, {8, 16}, 0.4F, random);
    addNoise(brush, {32, 8}, 0.25F, random);
    addNoise(brush, {128, 16}, 0.25F, random);
    for (float& grey : brush.pixels) grey = glm::clamp(grey, 0.0F, 1.0F);
    return brush;
}

}  // namespace tamiss

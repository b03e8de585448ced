// Blurs a picture, so that its tones can be compared and not the edges of its lines.
#pragma once

#include <algorithm>
#include <cmath>

#include "base/image.hpp"

namespace tamiss::test {

/// A Gaussian with a deviation of 2 pixels.
inline GreyImage blurred(GreyImage image) {
    for (const glm::ivec2 axis : {glm::ivec2(1, 0), glm::ivec2(0, 1)}) {
        const GreyImage source = image;
        std::ranges::fill(image.pixels, 0);
        for (int offset = -6; offset <= 6; ++offset) {
            const float weight = std::exp(-offset * offset / 8.0F) / 5.008F;
            for (int y = 0; y < image.size.y; ++y) {
                for (int x = 0; x < image.size.x; ++x) {
                    image.at(x, y) +=
                        weight * source.at(std::clamp(x + offset * axis.x, 0, image.size.x - 1),
                                           std::clamp(y + offset * axis.y, 0, image.size.y - 1));
                }
            }
        }
    }
    return image;
}

}  // namespace tamiss::test

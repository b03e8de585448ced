// Between linear light and the sRGB values of images and colour pickers. Both run from 0 to 1.
#pragma once

#include <glm/vec3.hpp>

#include <cmath>

namespace tamiss {

inline float linearFromSrgb(float value) {
    return value < 0.04045F ? value / 12.92F : value < 1 ? std::pow((value + 0.055F) / 1.055F, 2.4F) : 1;
}

inline float srgbFromLinear(float value) {
    return value < 0.0031308F ? 12.92F * value : value < 1 ? 1.055F * std::pow(value, 1 / 2.4F) - 0.055F : 1;
}

inline glm::vec3 linearFromSrgb(const glm::vec3& color) {
    return {linearFromSrgb(color.r), linearFromSrgb(color.g), linearFromSrgb(color.b)};
}

inline glm::vec3 srgbFromLinear(const glm::vec3& color) {
    return {srgbFromLinear(color.r), srgbFromLinear(color.g), srgbFromLinear(color.b)};
}

inline float greyOf(const glm::vec3& color) {
    return color.g + 0.2126F * (color.r - color.g) + 0.0722F * (color.b - color.g);
}

}  // namespace tamiss

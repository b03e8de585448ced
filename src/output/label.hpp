// Text and plain shapes on pictures.
#pragma once

#include <string_view>

#include "base/image.hpp"

namespace tamiss {

struct Rect {
    glm::ivec2 corner{0};  ///< Top left.
    glm::ivec2 size{0};

    glm::vec2 centre() const { return glm::vec2(corner) + glm::vec2(size) / 2.0F; }
    Rect operator*(int scale) const { return {corner * scale, size * scale}; }
};

/// What lies outside the image is left out, here and below.
void fill(Image& image, const Rect& rect, glm::u8vec4 color);

/// Copies the pixels of `part` that fall in `rect` when its own corner is at `corner`.
void paste(Image& image, const Rect& rect, const Image& part, glm::ivec2 corner);

/// Centres one line of ASCII text in `rect`, `height` pixels high or as much smaller as it must be to fit.
void drawLabel(Image& image, const Rect& rect, std::string_view text, float height, glm::u8vec4 color);

}  // namespace tamiss

// Where a drawing lies on a sheet of paper. Lengths are in millimetres from the top-left corner.
#pragma once

#include <glm/vec2.hpp>

#include <algorithm>
#include <optional>

namespace tamiss {

constexpr float kMillimetresPerInch = 25.4F;

struct Page {
    glm::vec2 size{210, 297};
    float margin = 10;
    std::optional<float> statedPixel;  ///< The size of a pixel, where a scale sets it.

    glm::vec2 room() const { return size - 2 * margin; }

    /// Without a scale, the drawing is as large as fits.
    float pixelSize(glm::vec2 drawing) const {
        return statedPixel.value_or(std::min(room().x / drawing.x, room().y / drawing.y));
    }

    /// The drawing is centred.
    glm::vec2 cornerOf(glm::vec2 drawing) const { return (size - drawing * pixelSize(drawing)) / 2.0F; }
};

}  // namespace tamiss

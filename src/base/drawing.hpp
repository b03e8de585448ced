// A picture as strokes rather than pixels.
#pragma once

#include <glm/vec2.hpp>

#include <cstdint>
#include <vector>

namespace tamiss {

enum class StrokeKind { Hatch, Outline };

struct StrokePoint {
    glm::vec2 position;  ///< In pixels from the top-left corner.
    float width;         ///< As drawn here, with taper and pressure.
    float opacity;
};

/// One visible segment. The segments of one stroke share its id.
struct DrawnStroke {
    uint64_t id = 0;
    StrokeKind kind = StrokeKind::Hatch;
    int layer = 0;
    std::vector<StrokePoint> points;
};

struct Drawing {
    glm::ivec2 size{0};
    std::vector<DrawnStroke> strokes;
};

}  // namespace tamiss

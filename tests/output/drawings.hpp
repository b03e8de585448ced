// Strokes whose lengths and ink are known.
#pragma once

#include <glm/common.hpp>

#include "base/drawing.hpp"

namespace tamiss::test {

inline DrawnStroke bar(glm::vec2 from, glm::vec2 to, float width, float opacity = 1) {
    DrawnStroke stroke;
    for (int i = 0; i <= 10; ++i) stroke.points.push_back({glm::mix(from, to, i / 10.0F), width, opacity});
    return stroke;
}

/// A red and a blue hatch stroke, a green outline and a black hidden line.
inline Drawing colouredDrawing() {
    Drawing drawing{{100, 100}};
    for (const uint32_t color : {0xff0000, 0x0000ff, 0x008000, 0x000000}) {
        const float y = 20.0F * (drawing.strokes.size() + 1);
        drawing.strokes.push_back(bar({10, y}, {90, y}, 2));
        drawing.strokes.back().color = color;
    }
    drawing.strokes[2].kind = drawing.strokes[3].kind = StrokeKind::Outline;
    drawing.strokes[3].hidden = true;
    return drawing;
}

}  // namespace tamiss::test

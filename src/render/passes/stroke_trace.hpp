// Reads back how one stroke came about: its samples, its cubic and the spans of that which are seen.
#pragma once

#include <variant>

#include "render/frame.hpp"
#include "render/resources/stroke_buffers.hpp"

namespace tamiss {

/// Places are in pixels before scaling, from the top left.
struct StrokeTrace {
    glm::uvec3 key;
    std::vector<glm::vec2> samples;
    glm::mat2x4 cubic;             ///< Columns: the coefficients of x and of y.
    std::vector<glm::vec2> spans;  ///< Of the cubic's parameter, in order. The samples lie from -1 to 1.

    int layer() const { return static_cast<int>(key.x & 3); }
    glm::vec2 at(float tau) const;
};

/// The stroke that is nearest to a pixel, or the one with a key, which it keeps from frame to frame.
using WantedStroke = std::variant<glm::vec2, glm::uvec3>;

/// Nothing if no such stroke is seen. Waits for the GPU.
std::optional<StrokeTrace> traceStroke(const Frame& frame, const StrokeBuffers& strokes,
                                       const WantedStroke& wanted);

}  // namespace tamiss

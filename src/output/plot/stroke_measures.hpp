// Lengths, headings and ink along a stroke.
#pragma once

#include <span>

#include "base/drawing.hpp"

namespace tamiss {

struct StrokeInk {
    float length = 0;
    float area = 0;  ///< Of an opaque shape with as much ink.

    float meanWidth() const { return length > 0 ? area / length : 0; }
};

StrokeInk inkOf(std::span<const StrokePoint> points);

/// The unit vector along the stroke at a point, taken over `reach` to either side, which evens out small
/// kinks.
glm::vec2 headingAt(std::span<const StrokePoint> points, size_t index, float reach);

/// Takes `length` off the stroke's end. It must be longer than that.
void shorten(std::vector<StrokePoint>& points, float length);

/// The same line, with no step longer than `step`.
std::vector<StrokePoint> subdivided(std::span<const StrokePoint> points, float step);

}  // namespace tamiss

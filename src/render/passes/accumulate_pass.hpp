// Accumulate: draws the fragments as points, and blending sums each stroke's regression terms.
// Only dense samples need it; the fit sums sparse ones itself.
#pragma once

#include "render/frame.hpp"
#include "render/resources/stroke_buffers.hpp"

namespace tamiss {

void accumulateSums(const Frame& frame, const StrokeBuffers& strokes);

}  // namespace tamiss

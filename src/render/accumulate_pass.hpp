// Accumulate: draws the fragments as points, and blending sums each stroke's regression terms.
#pragma once

#include "render/frame.hpp"
#include "render/stroke_buffers.hpp"

namespace tamiss {

void accumulateSums(const Frame& frame, const StrokeBuffers& strokes);

}  // namespace tamiss

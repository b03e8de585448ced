// Fit: from each live stroke's sums to its visible segments.
#pragma once

#include "render/frame.hpp"
#include "render/resources/stroke_buffers.hpp"

namespace tamiss {

class FitPass {
public:
    void run(const Frame& frame, const StrokeBuffers& strokes) const;

private:
    /// Nothing is rasterised, but a draw still needs a complete target that it does not also read.
    gl::Framebuffer nowhere_{"fit", glm::ivec2(1)};
};

/// Draws each segment that the fit has left as a point of StrokeTable::segmentVertices.
void drawSegments(const Frame& frame, const StrokeBuffers& strokes);

}  // namespace tamiss

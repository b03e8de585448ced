// Extrude: inks the fitted segments as brush strokes, or reads their centre lines back.
#pragma once

#include "base/drawing.hpp"
#include "render/frame.hpp"
#include "render/resources/brush.hpp"
#include "render/resources/stroke_buffers.hpp"
#include "render/resources/target.hpp"

namespace tamiss {

void drawStrokes(const Frame& frame, const StrokeBuffers& strokes, Brush& brush, Target& ink);

/// What drawStrokes inks, in no order. Waits for the GPU.
std::vector<DrawnStroke> readHatching(const Frame& frame, const StrokeBuffers& strokes, Brush& brush);

}  // namespace tamiss

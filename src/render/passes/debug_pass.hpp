// debug.view: stages of the method, drawn in place of the picture.
#pragma once

#include "render/frame.hpp"
#include "render/resources/gpu_surface.hpp"
#include "render/resources/stroke_buffers.hpp"
#include "render/resources/target.hpp"

namespace tamiss {

/// Whether the view needs this frame's strokes gathered and fitted.
bool showsStrokes(DebugView view);

void drawDebugView(const Frame& frame, const GpuSurface& surface, const StrokeBuffers& strokes,
                   Target& picture);

}  // namespace tamiss

// Route: settles which slot of the hash table each fragment's stroke owns.
#pragma once

#include "render/frame.hpp"
#include "render/resources/stroke_buffers.hpp"

namespace tamiss {

void routeFragments(const Frame& frame, StrokeBuffers& strokes);

}  // namespace tamiss

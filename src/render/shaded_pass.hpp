// Smooth shading, straight into the picture.
#pragma once

#include "render/frame.hpp"
#include "render/gpu_surface.hpp"
#include "render/target.hpp"

namespace tamiss {

void drawShaded(const Frame& frame, const GpuSurface& surface, Target& picture);

}  // namespace tamiss

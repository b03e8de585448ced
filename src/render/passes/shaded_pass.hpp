// Smooth shading, straight into the picture.
#pragma once

#include "render/frame.hpp"
#include "render/resources/gpu_surface.hpp"
#include "render/resources/target.hpp"

namespace tamiss {

void drawShaded(const Frame& frame, const GpuSurface& surface, Target& picture);

}  // namespace tamiss

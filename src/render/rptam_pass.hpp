// RPTAM as a technique of its own: strokes inked in texture space.
#pragma once

#include "render/coverage_texture.hpp"
#include "render/frame.hpp"
#include "render/gpu_surface.hpp"
#include "render/target.hpp"

namespace tamiss {

void drawRptam(const Frame& frame, const GpuSurface& surface, CoverageTexture& coverage, Target& ink);

}  // namespace tamiss

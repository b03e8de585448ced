// RPTAM as a technique of its own: strokes inked in texture space.
#pragma once

#include "render/frame.hpp"
#include "render/resources/coverage_texture.hpp"
#include "render/resources/gpu_surface.hpp"
#include "render/resources/target.hpp"

namespace tamiss {

void drawRptam(const Frame& frame, const GpuSurface& surface, CoverageTexture& coverage, Target& ink);

/// What the gather pass runs to find its strokes.
BoundProgram rptamStrokeSource(const Frame& frame, CoverageTexture& coverage);

}  // namespace tamiss

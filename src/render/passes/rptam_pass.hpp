// RPTAM as a technique of its own: strokes inked in texture space.
#pragma once

#include "render/frame.hpp"
#include "render/resources/coverage_texture.hpp"
#include "render/resources/gpu_surface.hpp"
#include "render/resources/target.hpp"

namespace tamiss {

void drawRptam(const Frame& frame, const GpuSurface& surface, CoverageTexture& coverage, Target& ink);

/// Binds the coverage texture, and gives the program that gathers from it.
const ProgramRecipe& bindRptamStrokeSource(const Frame& frame, CoverageTexture& coverage);

}  // namespace tamiss

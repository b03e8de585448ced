#include "render/passes/rptam_pass.hpp"

#include "render/passes/surface_ink.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kRptam{{"surface/surface.vert", "texture/rptam.frag"}};
const ProgramRecipe kGather{{"fullscreen.vert", "gather/gather_rptam.frag"}};

}  // namespace

void drawRptam(const Frame& frame, const GpuSurface& surface, CoverageTexture& coverage, Target& ink) {
    coverage.bind(frame.settings.hatchRows);
    inkSurface(frame, kRptam, surface, ink);
}

const ProgramRecipe& bindRptamStrokeSource(const Frame& frame, CoverageTexture& coverage) {
    coverage.bind(frame.settings.hatchRows);
    return kGather;
}

}  // namespace tamiss

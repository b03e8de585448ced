#include "render/passes/rptam_pass.hpp"

#include "render/passes/surface_ink.hpp"
#include "settings/conditions.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kRptam{{"surface/surface.vert", "texture/rptam.frag"}};
const ProgramRecipe kGather{{"fullscreen.vert", "gather/gather_rptam.frag"}};

}  // namespace

void drawRptam(const Frame& frame, const GpuSurface& surface, CoverageTexture& coverage, Target& ink) {
    inkSurface(frame, {kRptam, coverage.inputs(frame.settings.hatchRows)}, surface, ink);
}

BoundProgram rptamStrokeSource(const Frame& frame, CoverageTexture& coverage) {
    return {kGather, coverage.inputs(frame.settings.hatchRows) + coverage.dotInputs(hasDots(frame.settings))};
}

}  // namespace tamiss

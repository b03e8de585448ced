#include "render/programs.hpp"

#include <algorithm>

#include "base/embedded.hpp"
#include "base/error.hpp"
#include "render/settings_block.hpp"

namespace tamiss {

const std::vector<ProgramRecipe>& programRecipes() {
    static const std::vector<ProgramRecipe> recipes{
        {ProgramId::Shaded, {"surface.vert", "shaded.frag"}},
        {ProgramId::Rptam, {"surface.vert", "rptam.frag"}},
        {ProgramId::Visibility, {"visibility.vert", "visibility.frag"}},
        {ProgramId::Gather, {"fullscreen.vert", "gather.frag"}},
        {ProgramId::Route, {"route.comp"}},
        {ProgramId::Accumulate, {"accumulate.vert", "accumulate.frag"}},
        {ProgramId::Fit,
         {"fit.vert", "fit.geom"},
         {"segmentX", "segmentY", "segmentWidth", "segmentRangeAndOpacity", "segmentKey"}},
        {ProgramId::Stroke, {"stroke.vert", "stroke.geom", "stroke.frag"}},
        {ProgramId::StrokeExport,
         {"stroke.vert", "stroke_export.geom"},
         {"positionWidthOpacity", "keyAndIndex"}},
        {ProgramId::Paper, {"fullscreen.vert", "paper.frag"}},
    };
    return recipes;
}

std::string shaderFile(const std::string& name) {
    if (name == "settings.glsl") return settingsBlockSource();
    const auto text = findEmbedded((name.ends_with(".glsl") ? "shaders/include/" : "shaders/") + name);
    if (!text) throw Error("there is no shader named {}", name);
    return std::string(*text);
}

const gl::Program& Programs::operator[](ProgramId id) {
    if (const auto found = compiled_.find(id); found != compiled_.end()) return found->second;
    const ProgramRecipe& recipe = *std::ranges::find(programRecipes(), id, &ProgramRecipe::id);
    return compiled_.try_emplace(id, recipe.stages, recipe.recorded, shaderFile).first->second;
}

}  // namespace tamiss

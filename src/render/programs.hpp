// Every shader program, compiled on first use.
#pragma once

#include <map>

#include "gl/program.hpp"

namespace tamiss {

enum class ProgramId {
    Shaded,
    Rptam,
    Visibility,
    Gather,
    Route,
    Accumulate,
    Fit,
    Stroke,
    StrokeExport,
    Paper
};

struct ProgramRecipe {
    ProgramId id;
    std::vector<std::string> stages;
    std::vector<const char*> recorded;
};

const std::vector<ProgramRecipe>& programRecipes();

/// A file of shaders/ or shaders/include/, or the generated settings.glsl.
std::string shaderFile(const std::string& name);

class Programs {
public:
    const gl::Program& operator[](ProgramId id);

private:
    std::map<ProgramId, gl::Program> compiled_;
};

}  // namespace tamiss

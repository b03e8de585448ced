// Shader programs, compiled on first use.
#pragma once

#include <map>

#include "gl/program.hpp"
#include "settings/settings.hpp"

namespace tamiss {

struct Surface;

/// Each pass keeps its own as a constant, whose address names the program.
struct ProgramRecipe {
    std::vector<std::string> stages;
    std::vector<const char*> recorded;
};

using FeatureBits = uint32_t;

/// Up to this tone.material, only the differences within a model count.
constexpr float kRelativeMaterials = 0.5F;

/// A path from shaders/. A bare name is a file of shaders/include/, or one that is generated.
std::string shaderFile(const std::string& name, FeatureBits features);

/// A feature that the settings leave off, or for which the surface has no use, is a constant `false` in the
/// shaders, and so costs nothing.
class Programs {
public:
    void setSurface(const Surface& surface);
    const gl::Program& get(const ProgramRecipe& recipe, const Settings& settings);

private:
    struct Variants {
        FeatureBits relevantFeatures = 0;
        std::map<FeatureBits, gl::Program> byFeatures;
    };

    std::map<const ProgramRecipe*, Variants> compiled_;
    FeatureBits uselessFeatures_ = 0;
};

}  // namespace tamiss

// The techniques that ink the surface from textures: TAM, stroke maps and varying line width.
#pragma once

#include "render/frame.hpp"
#include "render/gpu_surface.hpp"
#include "render/target.hpp"

namespace tamiss {

class TexturePass {
public:
    void draw(const Frame& frame, const GpuSurface& surface, Target& ink);

    /// Binds the TAM's lists of strokes, and gives the program that gathers from them.
    const ProgramRecipe& bindStrokeSource(const Frame& frame);
};

}  // namespace tamiss

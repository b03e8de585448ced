// The techniques that ink the surface from textures: TAM, stroke maps and varying line width.
#pragma once

#include "render/resources/gpu_surface.hpp"
#include "render/resources/pattern_textures.hpp"
#include "render/resources/target.hpp"

namespace tamiss {

/// Both functions throw an Error if an image that the settings name cannot be used.
class TexturePass {
public:
    void draw(const Frame& frame, const GpuSurface& surface, Target& ink);

    /// What the gather pass runs to find the TAM's strokes.
    BoundProgram strokeSource(const Frame& frame);

private:
    BoundProgram technique(const Frame& frame);

    TamTextures tam_;
    TamListTextures tamLists_;
    HalftoneTextures lines_;
    HalftoneTextures strokeMap_;
};

}  // namespace tamiss

// Gather: from the visible surface to a list of stroke fragments.
#pragma once

#include "render/stroke_buffers.hpp"
#include "render/visibility_pass.hpp"

namespace tamiss {

class GatherPass {
public:
    /// `source` is the program that finds the strokes. Its own textures must be bound.
    void run(const Frame& frame, const VisibilityPass& visibility, const ProgramRecipe& source,
             StrokeBuffers& strokes);

private:
    gl::Texture mask_;
    gl::Framebuffer samples_;
};

}  // namespace tamiss

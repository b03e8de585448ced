// Gather: from the visible surface to a list of stroke fragments.
#pragma once

#include "render/passes/visibility_pass.hpp"
#include "render/resources/stroke_buffers.hpp"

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

// Gather: from the visible surface to a list of stroke fragments.
#pragma once

#include "render/frame.hpp"
#include "render/resources/stroke_buffers.hpp"

namespace tamiss {

class GatherPass {
public:
    void run(const Frame& frame, const BoundProgram& source, StrokeBuffers& strokes);

private:
    gl::Texture mask_;
    gl::Framebuffer samples_;
};

}  // namespace tamiss

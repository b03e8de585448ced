// Gather: from the visible surface to a list of stroke fragments.
#pragma once

#include "render/frame.hpp"
#include "render/resources/stroke_buffers.hpp"

namespace tamiss {

class GatherPass {
public:
    void run(const Frame& frame, const BoundProgram& source, StrokeBuffers& strokes);

private:
    void resize(glm::ivec2 grid);

    gl::Texture mask_;
    gl::Texture cells_;  ///< As in shaders/gather/clutter.glsl.
    gl::Texture tones_;  ///< As in shaders/gather/samples.glsl.
    gl::Framebuffer toCells_;
    gl::Framebuffer toTones_;
    gl::Framebuffer samples_;
};

}  // namespace tamiss

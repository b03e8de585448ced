// Gather: from the visible surface to a list of stroke fragments.
#pragma once

#include "render/coverage_texture.hpp"
#include "render/stroke_buffers.hpp"
#include "render/visibility_pass.hpp"

namespace tamiss {

class GatherPass {
public:
    void run(const Frame& frame, const GpuSurface& surface, const VisibilityPass& visibility,
             CoverageTexture& coverage, StrokeBuffers& strokes);

private:
    gl::Framebuffer samples_;
};

}  // namespace tamiss

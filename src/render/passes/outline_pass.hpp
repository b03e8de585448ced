// Outlines: traced on the CPU, and then hidden, shaped and inked on the GPU, so that nothing is read back.
#pragma once

#include "lines/tracer.hpp"
#include "render/frame.hpp"
#include "render/resources/brush.hpp"
#include "render/resources/target.hpp"

namespace tamiss {

class OutlinePass {
public:
    void draw(const Frame& frame, const OutlineSamples& lines, Brush& brush, Target& ink);

    /// What `draw` has inked for these lines. Waits for the GPU.
    std::vector<DrawnStroke> read(const Canvas& canvas, const OutlineSamples& lines) const;

private:
    void makeRoom(size_t samples);

    gl::TexelBuffer samples_;
    gl::Buffer weights_;
    gl::TexelBuffer points_;
};

}  // namespace tamiss

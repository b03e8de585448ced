// Outlines: found, hidden, merged and thinned on the GPU as loose pieces, so that nothing is read back.
#pragma once

#include "render/frame.hpp"
#include "render/resources/brush.hpp"
#include "render/resources/gpu_lines.hpp"
#include "render/resources/line_buffers.hpp"
#include "render/resources/target.hpp"

namespace tamiss {

LineSorts sortsDrawnWith(const Settings& settings);

class LinePass {
public:
    /// Settles the lines, and fills the line field. It comes before the hatching, whose tone reads that
    /// field.
    void find(const Frame& frame, GpuLines& lines, LineBuffers& pieces, Brush& brush);

    /// For shaders/include/line_field.glsl.
    gl::Inputs inputs() const {
        return {{"fineLineField", &fineField_.color()},
                {"lineField", &field_.color()},
                {"broadLineField", &broadField_.color()}};
    }

private:
    void fillField(const Frame& frame, const gl::Inputs& inputs, glm::ivec2 size);

    Target fineField_{"fine line field", GL_RGBA32F};
    Target field_{"line field", GL_RGBA32F};
    Target broadField_{"broad line field", GL_R32F};
};

void drawLines(const Frame& frame, const LineBuffers& pieces, Brush& brush, Target& ink);

/// What drawLines inks, linked into strokes. Waits for the GPU.
std::vector<DrawnStroke> readLines(const Canvas& canvas, const LineBuffers& pieces);

}  // namespace tamiss

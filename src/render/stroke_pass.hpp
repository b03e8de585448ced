// Extrude: inks the fitted segments as brush strokes, or reads their centre lines back.
#pragma once

#include "base/drawing.hpp"
#include "render/frame.hpp"
#include "render/stroke_buffers.hpp"
#include "render/target.hpp"

namespace tamiss {

class StrokePass {
public:
    StrokePass();

    void draw(const Frame& frame, const StrokeTable& table, Target& ink) const;

    /// What `draw` inks, in no order. Waits for the GPU.
    static std::vector<DrawnStroke> read(const Frame& frame, const StrokeTable& table);

private:
    gl::Texture brush_;
};

}  // namespace tamiss

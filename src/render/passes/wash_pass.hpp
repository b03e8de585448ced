// Paints the watercolour that lies under the ink, at half the picture's size.
#pragma once

#include "render/frame.hpp"
#include "render/resources/target.hpp"

namespace tamiss {

class WashPass {
public:
    void draw(const Frame& frame);

    /// For shaders/paper/wash.glsl.
    gl::Inputs inputs() const { return {{"driedPigment", &dried_.color()}}; }

private:
    Target wet_{"wet pigment", GL_RGBA8};
    Target dried_{"dried pigment", GL_RGBA8};
};

}  // namespace tamiss

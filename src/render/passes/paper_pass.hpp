// Lays the ink that a technique has summed on the paper.
#pragma once

#include "render/frame.hpp"
#include "render/resources/target.hpp"

namespace tamiss {

class PaperPass {
public:
    /// `drawn` holds everything that the ink depicts.
    void draw(const Frame& frame, const Target& ink, Target& picture);

    /// The wash of the frame that was drawn last, alone and with straight alpha.
    void drawWash(const Frame& frame, Target& layer);

private:
    gl::Texture tooth_;
};

}  // namespace tamiss

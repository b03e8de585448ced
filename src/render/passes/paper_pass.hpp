// Lays the ink that a technique has summed on the paper.
#pragma once

#include "render/frame.hpp"
#include "render/resources/target.hpp"

namespace tamiss {

class PaperPass {
public:
    /// `drawn` holds everything that the ink depicts.
    void draw(const Frame& frame, const Bounds& drawn, const Target& ink, Target& picture);

private:
    gl::Texture tooth_;
};

}  // namespace tamiss

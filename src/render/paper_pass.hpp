// Lays the ink that a technique has summed on the paper.
#pragma once

#include "render/frame.hpp"
#include "render/target.hpp"

namespace tamiss {

void drawPaper(const Frame& frame, const Target& ink, Target& picture);

}  // namespace tamiss

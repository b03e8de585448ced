// The colours of a plotter's pens, each as 0xRRGGBB.
#pragma once

#include <span>

#include "base/drawing.hpp"

namespace tamiss {

/// Its place in the list, which must not be empty. Of equals it is the first.
size_t nearestPen(std::span<const uint32_t> pens, uint32_t color);

/// The strokes' own colours; or, of more than a plotter holds, those that stand for the rest best.
std::vector<uint32_t> pensFor(const Drawing& drawing);

}  // namespace tamiss

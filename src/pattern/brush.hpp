// The built-in textures of the brush and of the paper. Both tile.
#pragma once

#include "base/image.hpp"

namespace tamiss {

/// Streaks that run along x: 1 where the brush leaves a gap, with a mean of about a half.
GreyImage builtInBrush();

constexpr int kTexelsPerGrain = 4;

/// The height of the paper's surface, with a mean of about a half.
GreyImage paperTooth();

}  // namespace tamiss

// The built-in brush texture.
#pragma once

#include "base/image.hpp"

namespace tamiss {

/// Streaks such as a nib or a lead leaves, running along x, dark where there is ink. Tiles both ways.
GreyImage builtInBrush();

}  // namespace tamiss

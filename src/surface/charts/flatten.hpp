// Integrates the direction field over each patch by least squares.
#pragma once

#include "surface/charts/patches.hpp"

namespace tamiss {

/// Sets each member's uv and its derivative, so that u runs along the field and v across it.
void flatten(const Proxy& proxy, Patch& patch);

}  // namespace tamiss

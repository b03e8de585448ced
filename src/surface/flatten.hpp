// Integrates the direction field over each patch by least squares.
#pragma once

#include "surface/patches.hpp"

namespace tamiss {

/// Sets each node's uv and its derivative, so that u runs along the field and angles are kept.
void flattenPatches(const Proxy& proxy, std::vector<Patch>& patches);

}  // namespace tamiss

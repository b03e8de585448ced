// Carries the edges of colour textures and normal maps onto the mesh, through its UVs.
#pragma once

#include "lines/line.hpp"

namespace tamiss {

/// For each prototype. Those that run along a crease or along the rim of a UV island are left out, and of a
/// texture that is tiled many times, all but the most telling. There are none unless the surface was prepared
/// with materials.
std::vector<std::vector<MeshLine>> findTextureEdges(const Surface& surface);

}  // namespace tamiss

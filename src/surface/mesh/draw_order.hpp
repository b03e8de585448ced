// The order in which triangles are drawn.
#pragma once

#include "surface/charts/atlas.hpp"

namespace tamiss {

/// Puts neighbours next to each other whatever order the file had, so that they make small clusters and the
/// GPU's caches serve them. The charts of one triangle keep their order. Gives each vertex's new number.
std::vector<uint32_t> sortForDrawing(const RegionMesh& mesh, Atlas& atlas);

}  // namespace tamiss

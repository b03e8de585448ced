// The order in which triangles are drawn.
#pragma once

#include "surface/charts/atlas.hpp"

namespace tamiss {

/// Puts neighbours next to each other, so that the GPU's vertex cache serves them whatever order the file
/// had. The charts of one triangle keep their order.
void sortForDrawing(const RegionMesh& mesh, Atlas& atlas);

}  // namespace tamiss

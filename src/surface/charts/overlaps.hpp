// Splits charts that overlap themselves. A stroke is named by its chart and its place in it, so two parts of
// the surface with the same coordinates would be fitted as one stroke.
#pragma once

#include "surface/charts/atlas.hpp"

namespace tamiss {

/// Moves triangles to new charts, with their coordinates unchanged.
void splitOverlappingCharts(const RegionMesh& mesh, size_t firstChart, Atlas& atlas);

}  // namespace tamiss

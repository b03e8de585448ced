// Carries the flattened patches from the proxy over to the triangles of the curved regions.
#pragma once

#include "surface/charts/atlas.hpp"
#include "surface/charts/patches.hpp"

namespace tamiss {

/// Every triangle of a curved region gets at least one chart.
void addLappedCharts(const RegionMesh& mesh, const Proxy& proxy, const std::vector<Patch>& patches,
                     Atlas& atlas);

}  // namespace tamiss

// Carries the flattened patches from the proxy over to the triangles of the curved sheets.
#pragma once

#include "surface/charts/atlas.hpp"
#include "surface/charts/patches.hpp"

namespace tamiss {

/// Every triangle of a curved sheet gets at least one chart.
void addLappedCharts(const SheetMesh& mesh, const Proxy& proxy, const std::vector<Patch>& patches,
                     Atlas& atlas);

}  // namespace tamiss

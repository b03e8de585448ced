// Charts for flat regions: straight, parallel hatching along the face's main edge.
#pragma once

#include "surface/charts/atlas.hpp"

namespace tamiss {

/// `regions` is `mesh` cut apart, refined or not. Faces that lie in one plane and are hatched the same way
/// share a chart, so strokes run across a wall that was modelled in pieces. Faces that may part must not.
void addFlatCharts(const WeldedMesh& mesh, const Features& features, const RegionMesh& regions,
                   bool shareCharts, Atlas& atlas);

}  // namespace tamiss

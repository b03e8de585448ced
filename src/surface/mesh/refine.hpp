// Halves edges where a mesh is too coarse for what its vertices must carry. The shape stays as it is, without
// cracks. Vertices keep their numbers, but triangles do not.
#pragma once

#include <functional>

#include "surface/charts/atlas.hpp"

namespace tamiss {

/// So that strokes can bend and charts can blend on coarse meshes.
void refineCurvedRegions(RegionMesh& mesh, const std::vector<bool>& regionIsFlat);

/// A smooth quantity between 0 and 1.
using SurfaceFunction = std::function<float(const RegionVertex&)>;

/// The vertices hold the function as their `value`. Adds more where interpolation misses it. The charts
/// follow.
void refineToFit(RegionMesh& mesh, Atlas& atlas, float RegionVertex::*value, const SurfaceFunction& function);

}  // namespace tamiss

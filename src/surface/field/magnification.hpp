// The mapping's lengths suit one object that fills the unit sphere. The small parts of a scene are magnified
// to about that size while they are mapped, so that a statue in a town gets strokes that follow its shape.
#pragma once

#include "surface/mesh/region_mesh.hpp"

namespace tamiss {

/// For each region a power of two, at least 1, so that scaling by it can be undone exactly.
std::vector<float> magnificationOfRegions(const RegionMesh& mesh, size_t regionCount);

}  // namespace tamiss

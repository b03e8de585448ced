// Parts a welded surface again where the file's meshes meet, so that each vertex belongs to one of them.
#pragma once

#include "surface/charts/atlas.hpp"

namespace tamiss {

/// Sets the `source` of every chart vertex, and copies those that several sources share. `sources` has one
/// for each welded triangle. The charts run on unbroken.
void splitAtSources(std::span<const uint32_t> sources, const RegionMesh& mesh, Atlas& atlas);

}  // namespace tamiss

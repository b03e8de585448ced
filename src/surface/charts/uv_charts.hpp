// Charts from a model's own texture coordinates.
#pragma once

#include <span>

#include "surface/charts/atlas.hpp"

namespace tamiss {

/// Replaces the charts of each triangle whose UVs have an area by its UV island, and returns how many did.
/// `cut` is the unrefined region mesh. Mirrored halves become separate charts.
size_t useUvIslands(const WeldedMesh& mesh, const Features& features, const RegionMesh& cut,
                    std::span<const glm::vec2> uvs, Atlas& atlas);

}  // namespace tamiss

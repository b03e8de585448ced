// Coarse meshes with no use but to cast a prototype's shadow, where the map cannot tell them from it.
#pragma once

#include <array>
#include <span>

#include "surface/charts/atlas.hpp"

namespace tamiss {

/// In model radii: about how far each lies from the surface on average, from the finest to the coarsest.
constexpr std::array kCasterErrors{7e-4F, 1.4e-3F};

/// Their corners are vertices of the atlas, of which only the positions count.
using ShadowCasters = std::array<std::vector<ChartTriangle>, kCasterErrors.size()>;

/// They keep the order of `triangles`, which are those of the atlas or of a simpler mesh on its vertices.
ShadowCasters shadowCastersOf(const RegionMesh& mesh, const Atlas& atlas,
                              std::span<const ChartTriangle> triangles);

}  // namespace tamiss

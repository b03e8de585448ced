// Coarser meshes that can be hatched: the same vertices and charts, without the edges that a view cannot
// resolve.
#pragma once

#include <array>

#include "surface/shading/material_attributes.hpp"

namespace tamiss {

/// In model radii: the length below which each level collapses an edge, from the finest to the coarsest.
constexpr std::array kShortEdges{0.0038F, 0.0075F};

/// As a share of that length: about the most that the surface moves.
constexpr float kCollapseError = 0.055F;

using SimplifiedMeshes = std::array<std::vector<ChartTriangle>, kShortEdges.size()>;

/// Each level holds some of the atlas's triangles, in their order, with corners moved to vertices nearby.
/// Laps stay on the triangles that they repeat. Creases, borders and seams keep their course. It is quickest
/// if the triangles are in a spatial order. `materials` may be empty. So are the levels, if there is little
/// to gain.
///
/// meshoptimizer does not do for this: it would lose the cavities and the charts' shares on a smooth surface,
/// and knows nothing of laps.
SimplifiedMeshes collapseShortEdges(const RegionMesh& mesh, const Atlas& atlas,
                                    std::span<const MaterialAttributes> materials);

}  // namespace tamiss

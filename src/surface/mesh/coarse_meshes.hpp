// Coarser meshes, which cast a prototype's shadow where the map cannot tell them from it.
#pragma once

#include <array>

#include "surface/mesh/repair.hpp"

namespace tamiss {

/// In model radii: about how far each lies from the surface on average, from the finest to the coarsest.
constexpr std::array kCoarseErrors{3e-4F, 7e-4F, 1.4e-3F};

/// Their corners are points of the mesh.
using CoarseMeshes = std::array<std::vector<Triangle>, kCoarseErrors.size()>;

CoarseMeshes coarsen(const WeldedMesh& mesh);

}  // namespace tamiss

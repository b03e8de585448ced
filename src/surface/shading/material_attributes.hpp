// Carries a model's own UVs, colours and textures over to the vertices of its charts.
#pragma once

#include "surface/charts/atlas.hpp"
#include "surface/layout.hpp"
#include "surface/surface.hpp"

namespace tamiss {

/// One that cannot be read becomes white, with a warning.
std::vector<GreyImage> decodeTextures(const Scene& scene, const Report& warn);

/// Returns one for each vertex of the atlas, which it first splits at UV seams and borders of materials.
std::vector<MaterialAttributes> addMaterialAttributes(std::span<const Paint> paints, const WeldedMesh& welded,
                                                      const RegionMesh& mesh, Atlas& atlas);

}  // namespace tamiss

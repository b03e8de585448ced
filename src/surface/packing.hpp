// Puts a mapped prototype into the layout that the GPU reads.
#pragma once

#include "surface/surface.hpp"

namespace tamiss {

struct MappedMesh {
    RegionMesh mesh;
    Atlas atlas;
    std::vector<bool> regionIsFlat;
    std::vector<MaterialAttributes> materialAttributes;  ///< For each of the atlas's vertices, or empty.
    SimplifiedMeshes simplified;                         ///< These two are empty for a mesh that deforms.
    ShadowCasters casters;
};

/// Completes `prototype` with where its vertices and triangles now lie.
void appendGeometry(Surface& surface, const MappedMesh& mapped, Prototype& prototype);

}  // namespace tamiss

// What a file's own normals say about its shape, where they can be believed.
#pragma once

#include <functional>

#include "surface/mesh/region_mesh.hpp"

namespace tamiss {

/// `normals` has one for each vertex of the mesh as it came, or none. Near the crease angle, in degrees, an
/// edge becomes what its author made it: a coarse tube turns smooth, and a shallow hard edge a crease. A
/// piece that is shaded flat all over, or smooth even round its corners, has had no such thought.
void followAuthoredEdges(const WeldedMesh& mesh, std::span<const glm::vec3> normals, float creaseAngle,
                         std::vector<EdgeKind>& edges);

/// Sets the tilt of the vertices of `refined`, which was made from `cut`. Normals that are missing, far off
/// their faces or smeared across a crease are ignored, and flat faces stay flat. A normal map corrects all
/// that itself, so triangles for which `isNormalMapped` holds keep theirs.
void tiltToAuthoredNormals(const WeldedMesh& mesh, std::span<const glm::vec3> normals,
                           const Features& features, const RegionMesh& cut,
                           const std::function<bool(uint32_t)>& isNormalMapped, RegionMesh& refined);

}  // namespace tamiss

#include "surface/mesh/region_mesh.hpp"

#include "base/disjoint_sets.hpp"
#include "base/parallel.hpp"

namespace tamiss {

RegionMesh cutIntoRegions(const WeldedMesh& mesh, const Features& features) {
    DisjointSets corners(mesh.halfEdgeCount());
    for (uint32_t edge = 0; edge < mesh.halfEdgeCount(); ++edge) {
        if (features.edges[edge] == EdgeKind::Smooth) corners.join(edge, nextHalfEdge(mesh.twins[edge]));
    }
    const auto [vertexOf, vertexCount] = corners.number();

    RegionMesh cut{.vertices = std::vector<RegionVertex>(vertexCount),
                   .triangles = mesh.triangles,
                   .origins = std::vector<uint32_t>(mesh.triangles.size()),
                   .pointCount = static_cast<uint32_t>(mesh.points.size())};
    std::iota(cut.origins.begin(), cut.origins.end(), 0);
    // Weighting by the corner's angle makes the normal independent of how faces are triangulated.
    std::vector<float> angles(mesh.halfEdgeCount());
    forManyInParallel(angles.size(), [&](size_t corner) { angles[corner] = mesh.angleAt(corner); });
    for (uint32_t corner = 0; corner < mesh.halfEdgeCount(); ++corner) {
        RegionVertex& vertex = cut.vertices[vertexOf[corner]];
        vertex = {mesh.points[mesh.from(corner)],
                  vertex.normal + (angles[corner] + 1e-6F) * mesh.faceNormals[corner / 3],
                  features.regionOf[corner / 3], mesh.from(corner)};
        cut.triangles[corner / 3][static_cast<int>(corner % 3)] = vertexOf[corner];
    }
    for (RegionVertex& vertex : cut.vertices) vertex.normal = normalizeOr(vertex.normal, kUp);
    return cut;
}

}  // namespace tamiss

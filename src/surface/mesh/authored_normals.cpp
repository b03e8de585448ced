#include "surface/mesh/authored_normals.hpp"

#include <glm/trigonometric.hpp>

namespace tamiss {
namespace {

constexpr float kSameNormalCosine = 0.9994F;  // 2 degrees

/// Turned to the front of its triangle, which repair may have wound the other way.
glm::vec3 authoredAt(const WeldedMesh& mesh, std::span<const glm::vec3> normals, uint32_t corner) {
    const Triangle& sources = mesh.sources[corner / 3];
    const glm::vec3 sum = normals[sources.x] + normals[sources.y] + normals[sources.z];
    const glm::vec3& normal = normals[mesh.source(corner)];
    return glm::dot(sum, mesh.faceNormals[corner / 3]) < 0 ? -normal : normal;
}

/// Between the normals on the two sides of an edge, at its start.
float cosineAcross(const WeldedMesh& mesh, std::span<const glm::vec3> normals, uint32_t edge) {
    return glm::dot(authoredAt(mesh, normals, edge),
                    authoredAt(mesh, normals, nextHalfEdge(mesh.twins[edge])));
}

/// For each triangle: whether the normals of its connected piece are those of its faces, and not left over
/// from another pose or another up axis.
std::vector<bool> findBelievable(const WeldedMesh& mesh, std::span<const glm::vec3> normals,
                                 const DisjointSets::Numbering& pieces) {
    constexpr float kLeastMeanCosine = 0.8F;
    std::vector<double> margins(pieces.count);
    for (uint32_t t = 0; t < mesh.triangles.size(); ++t) {
        const Triangle& sources = mesh.sources[t];
        const glm::vec3 mean = normalizeOr(cornersOf(normals, sources) * glm::vec3(1), glm::vec3(0));
        margins[pieces.setOf[t]] +=
            mesh.area(t) * (std::abs(glm::dot(mean, mesh.faceNormals[t])) - kLeastMeanCosine);
    }
    std::vector<bool> believable(mesh.triangles.size());
    for (size_t t = 0; t < believable.size(); ++t) believable[t] = margins[pieces.setOf[t]] > 0;
    return believable;
}

DisjointSets::Numbering connectedPiecesOf(const WeldedMesh& mesh) {
    DisjointSets pieces(mesh.triangles.size());
    for (uint32_t edge = 0; edge < mesh.halfEdgeCount(); ++edge) {
        if (mesh.twins[edge] < edge) pieces.join(edge / 3, mesh.twins[edge] / 3);
    }
    return pieces.number();
}

}  // namespace

void followAuthoredEdges(const WeldedMesh& mesh, std::span<const glm::vec3> normals, float creaseAngle,
                         std::vector<EdgeKind>& edges) {
    constexpr float kBentCosine = 0.996F;   // 5 degrees
    constexpr float kCornerCosine = 0.17F;  // 80 degrees
    if (normals.empty()) return;
    const float sharpestSmooth = std::cos(glm::radians(std::min(1.6F * creaseAngle, 180.0F)));
    const float flattestHard = std::cos(glm::radians(0.45F * creaseAngle));
    const auto bendOf = [&](uint32_t edge) {
        return glm::dot(mesh.faceNormals[edge / 3], mesh.faceNormals[mesh.twins[edge] / 3]);
    };
    const auto cosinesAcross = [&](uint32_t edge) {
        return std::minmax(
            {cosineAcross(mesh, normals, edge), cosineAcross(mesh, normals, mesh.twins[edge])});
    };

    struct Lengths {
        float bent = 0;
        float smooth = 0;
        float smoothRoundCorners = 0;
    };
    const DisjointSets::Numbering pieces = connectedPiecesOf(mesh);
    std::vector<Lengths> lengthsOf(pieces.count);
    for (uint32_t edge = 0; edge < edges.size(); ++edge) {
        if (mesh.twins[edge] > edge || bendOf(edge) > kBentCosine) continue;
        Lengths& lengths = lengthsOf[pieces.setOf[edge / 3]];
        const float length = glm::length(mesh.vector(edge));
        lengths.bent += length;
        if (cosinesAcross(edge).first < kSameNormalCosine) continue;
        lengths.smooth += length;
        if (bendOf(edge) < kCornerCosine) lengths.smoothRoundCorners += length;
    }

    const std::vector<bool> believable = findBelievable(mesh, normals, pieces);
    for (uint32_t edge = 0; edge < edges.size(); ++edge) {
        if (mesh.twins[edge] > edge || bendOf(edge) > flattestHard || !believable[edge / 3]) continue;
        const Lengths& lengths = lengthsOf[pieces.setOf[edge / 3]];
        if (lengths.smooth < 0.15F * lengths.bent || lengths.smoothRoundCorners > 0.15F * lengths.smooth)
            continue;
        const auto [least, most] = cosinesAcross(edge);
        if (least > kSameNormalCosine && bendOf(edge) > sharpestSmooth) edges[edge] = EdgeKind::Smooth;
        // A missing normal is zero, and says nothing.
        if (most < flattestHard && least != 0) edges[edge] = EdgeKind::Crease;
        edges[mesh.twins[edge]] = edges[edge];
    }
}

void tiltToAuthoredNormals(const WeldedMesh& mesh, std::span<const glm::vec3> normals,
                           const Features& features, const RegionMesh& cut,
                           const std::function<bool(uint32_t)>& isNormalMapped, RegionMesh& refined) {
    constexpr float kLeastCosine = 0.7F;  // 45 degrees
    constexpr float kLeastMappedCosine = 0.3F;
    if (normals.empty()) return;
    const std::vector<bool> believable = findBelievable(mesh, normals, connectedPiecesOf(mesh));
    std::vector<glm::vec3> sums(cut.vertices.size(), glm::vec3(0));
    std::vector<bool> isDoubtful(cut.vertices.size());
    for (uint32_t corner = 0; corner < mesh.halfEdgeCount(); ++corner) {
        const uint32_t vertex = cut.cornerVertex(corner);
        const glm::vec3 normal = authoredAt(mesh, normals, corner);
        sums[vertex] += (mesh.angleAt(corner) + 1e-6F) * normal;
        if (!believable[corner / 3]) isDoubtful[vertex] = true;
        const float cosine = glm::dot(normal, cut.vertices[vertex].normal);
        if (cosine > kLeastMappedCosine && isNormalMapped(corner / 3)) continue;
        if (cosine < kLeastCosine || features.regionIsFlat[features.regionOf[corner / 3]])
            isDoubtful[vertex] = true;
        if (features.edges[corner] == EdgeKind::Crease &&
            cosineAcross(mesh, normals, corner) > kSameNormalCosine)
            isDoubtful[vertex] = true;
    }
    for (size_t v = 0; v < sums.size(); ++v) {
        const glm::vec3& normal = cut.vertices[v].normal;
        if (!isDoubtful[v]) refined.vertices[v].tilt = sums[v] / glm::dot(sums[v], normal) - normal;
    }
    for (size_t i = 0; i < refined.parents.size(); ++i) {
        const glm::uvec2& parents = refined.parents[i];
        refined.vertices[sums.size() + i].tilt =
            (refined.vertices[parents.x].tilt + refined.vertices[parents.y].tilt) / 2.0F;
    }
}

}  // namespace tamiss

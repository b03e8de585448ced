#include "surface/sheet_mesh.hpp"

#include <algorithm>
#include <unordered_map>

#include "base/disjoint_sets.hpp"

namespace tamiss {
namespace {

constexpr float kLongestEdge = 0.12F;
constexpr size_t kMostAddedTriangles = 60000;

uint64_t pairKey(uint32_t a, uint32_t b) {
    return uint64_t{std::min(a, b)} << 32 | std::max(a, b);
}

/// One round of halving. Edges are chosen by their points, so both sides of a cut are split alike.
class EdgeSplitter {
public:
    EdgeSplitter(SheetMesh& mesh, const std::vector<bool>& sheetIsFlat) : mesh_(mesh) {
        for (uint32_t edge = 0; edge < 3 * mesh.triangles.size(); ++edge) {
            const SheetVertex& a = mesh.vertices[mesh.cornerVertex(edge)];
            const SheetVertex& b = mesh.vertices[mesh.cornerVertex(nextHalfEdge(edge))];
            if (lengthSquared(a.position - b.position) <= kLongestEdge * kLongestEdge || sheetIsFlat[a.sheet])
                continue;
            if (middlePoints_.try_emplace(pairKey(a.point, b.point), mesh.pointCount).second)
                ++mesh.pointCount;
        }
    }

    size_t edgeCount() const { return middlePoints_.size(); }

    /// Splits the longest chosen edge first, which keeps the pieces from getting thinner.
    void split(const Triangle& triangle, std::vector<Triangle>& pieces) {
        int longest = -1;
        float longestSquared = 0;
        for (int k = 0; k < 3; ++k) {
            const SheetVertex& a = mesh_.vertices[triangle[k]];
            const SheetVertex& b = mesh_.vertices[triangle[(k + 1) % 3]];
            const float squared = lengthSquared(a.position - b.position);
            if (squared > std::max(longestSquared, kLongestEdge * kLongestEdge) &&
                middlePoints_.contains(pairKey(a.point, b.point))) {
                longest = k;
                longestSquared = squared;
            }
        }
        if (longest < 0) return pieces.push_back(triangle);
        const uint32_t from = triangle[longest];
        const uint32_t to = triangle[(longest + 1) % 3];
        const uint32_t apex = triangle[(longest + 2) % 3];
        const uint32_t middle = middleVertex(from, to);
        split({from, middle, apex}, pieces);
        split({middle, to, apex}, pieces);
    }

private:
    uint32_t middleVertex(uint32_t from, uint32_t to) {
        const auto [entry, isNew] = middleVertices_.try_emplace(pairKey(from, to), mesh_.vertices.size());
        if (isNew) {
            const SheetVertex a = mesh_.vertices[from];
            const SheetVertex b = mesh_.vertices[to];
            mesh_.vertices.push_back({(a.position + b.position) / 2.0F,
                                      normalizeOr(a.normal + b.normal, a.normal), a.sheet,
                                      middlePoints_.at(pairKey(a.point, b.point))});
        }
        return entry->second;
    }

    SheetMesh& mesh_;
    std::unordered_map<uint64_t, uint32_t> middlePoints_;
    std::unordered_map<uint64_t, uint32_t> middleVertices_;
};

}  // namespace

SheetMesh cutIntoSheets(const WeldedMesh& mesh, const Features& features) {
    DisjointSets corners(mesh.halfEdgeCount());
    for (uint32_t edge = 0; edge < mesh.halfEdgeCount(); ++edge) {
        if (features.edges[edge] == EdgeKind::Smooth) corners.join(edge, nextHalfEdge(mesh.twins[edge]));
    }
    const auto [vertexOf, vertexCount] = corners.number();

    SheetMesh cut{.vertices = std::vector<SheetVertex>(vertexCount),
                  .triangles = mesh.triangles,
                  .pointCount = static_cast<uint32_t>(mesh.points.size())};
    for (uint32_t corner = 0; corner < mesh.halfEdgeCount(); ++corner) {
        // Weighting by the corner's angle makes the normal independent of how faces are triangulated.
        const glm::vec3 leaving = mesh.vector(corner);
        const glm::vec3 arriving = mesh.vector(nextHalfEdge(nextHalfEdge(corner)));
        const float angle =
            std::atan2(glm::length(glm::cross(leaving, arriving)), -glm::dot(leaving, arriving));
        SheetVertex& vertex = cut.vertices[vertexOf[corner]];
        vertex = {mesh.points[mesh.from(corner)],
                  vertex.normal + (angle + 1e-6F) * mesh.faceNormals[corner / 3],
                  features.sheetOf[corner / 3], mesh.from(corner)};
        cut.triangles[corner / 3][static_cast<int>(corner % 3)] = vertexOf[corner];
    }
    for (SheetVertex& vertex : cut.vertices) vertex.normal = normalizeOr(vertex.normal, kUp);
    return cut;
}

SheetMesh refineCurvedSheets(SheetMesh mesh, const std::vector<bool>& sheetIsFlat) {
    const size_t budget = mesh.triangles.size() + kMostAddedTriangles;
    while (true) {
        EdgeSplitter splitter(mesh, sheetIsFlat);
        if (splitter.edgeCount() == 0 || mesh.triangles.size() + 2 * splitter.edgeCount() > budget)
            return mesh;
        std::vector<Triangle> pieces;
        for (const Triangle& triangle : mesh.triangles) splitter.split(triangle, pieces);
        mesh.triangles = std::move(pieces);
    }
}

}  // namespace tamiss

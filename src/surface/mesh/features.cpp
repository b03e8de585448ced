#include "surface/mesh/features.hpp"

#include <glm/trigonometric.hpp>

#include <algorithm>

#include "base/parallel.hpp"
#include "surface/mesh/authored_normals.hpp"
#include "surface/mesh/crease_noise.hpp"

namespace tamiss {
namespace {

// Lengths are in model radii, and areas in their squares.
constexpr float kPlaneThickness = 1e-4F;
constexpr float kNarrowestFlatFace = 0.025F;
constexpr float kFineTriangleArea = 4e-4F;
constexpr float kSmallestWallArea = 0.01F;
constexpr float kCoplanarCosine = 0.9998F;  // about one degree
constexpr uint32_t kMostFacetsOfWall = 3;

/// How many times wider than the facets beside it a flat face is. Equally wide ones are facets of one curve.
constexpr float kFlatFaceContrast = 3;

using Numbering = DisjointSets::Numbering;

std::vector<EdgeKind> classifyByAngle(const WeldedMesh& mesh, float creaseAngle) {
    const float sharp = std::cos(glm::radians(creaseAngle));
    std::vector<EdgeKind> edges(mesh.halfEdgeCount(), EdgeKind::Border);
    forManyInParallel(edges.size(), [&](size_t edge) {
        if (mesh.twins[edge] == kNone) return;
        const float cosine = glm::dot(mesh.faceNormals[edge / 3], mesh.faceNormals[mesh.twins[edge] / 3]);
        edges[edge] = cosine < sharp ? EdgeKind::Crease : EdgeKind::Smooth;
    });
    return edges;
}

/// Connected triangles in one plane. Each facet grows from a large triangle, whose plane is the most exact.
Numbering numberFacets(const WeldedMesh& mesh, const std::vector<EdgeKind>& edges,
                       const std::vector<float>& areas) {
    Numbering facets{.setOf = std::vector<uint32_t>(mesh.triangles.size(), kNone)};
    std::vector<uint32_t> members;
    const auto grow = [&](uint32_t seed) {
        const glm::vec3 normal = mesh.faceNormals[seed];
        const glm::vec3 origin = mesh.points[mesh.triangles[seed].x];
        facets.setOf[seed] = facets.count;
        members.assign(1, seed);
        for (size_t i = 0; i < members.size(); ++i) {
            for (uint32_t edge = 3 * members[i]; edge < 3 * members[i] + 3; ++edge) {
                const uint32_t twin = mesh.twins[edge];
                if (edges[edge] != EdgeKind::Smooth || facets.setOf[twin / 3] != kNone) continue;
                const glm::vec3 apex = mesh.points[mesh.to(nextHalfEdge(twin))];
                if (std::abs(glm::dot(apex - origin, normal)) > kPlaneThickness) continue;
                if (glm::dot(mesh.faceNormals[twin / 3], normal) < kCoplanarCosine) continue;
                facets.setOf[twin / 3] = facets.count;
                members.push_back(twin / 3);
            }
        }
        ++facets.count;
    };
    // Seeds go by falling area, in a few steps that spare a sort. The last takes all that are left.
    for (const float smallest : {1e-2F, 1e-3F, 1e-4F, -1.0F}) {
        for (uint32_t t = 0; t < areas.size(); ++t) {
            if (areas[t] > smallest && facets.setOf[t] == kNone) grow(t);
        }
    }
    return facets;
}

void cutOutFlatFaces(const WeldedMesh& mesh, const Numbering& facets, const std::vector<float>& areas,
                     std::vector<EdgeKind>& edges) {
    struct Facet {
        float area = 0;
        float largestTriangle = 0;
        float perimeter = 0;
        float smoothPerimeter = 0;
        float neighbourWidths = 0;  ///< Weighted by the length of the shared edge.
        float width() const { return 2 * area / perimeter; }
        /// A small level spot on a finely meshed form has a ragged rim, and is no face.
        bool isFace() const {
            return width() >= (largestTriangle > kFineTriangleArea ? 1 : 4) * kNarrowestFlatFace;
        }
    };
    std::vector<Facet> sizes(facets.count);
    const auto inside = [&](uint32_t edge) -> Facet& { return sizes[facets.setOf[edge / 3]]; };
    const auto isSmoothRim = [&](uint32_t edge) {
        return edges[edge] == EdgeKind::Smooth && &inside(edge) != &inside(mesh.twins[edge]);
    };
    for (uint32_t edge = 0; edge < edges.size(); ++edge) {
        inside(edge).area += areas[edge / 3] / 3;
        inside(edge).largestTriangle = std::max(inside(edge).largestTriangle, areas[edge / 3]);
        if (edges[edge] != EdgeKind::Smooth || isSmoothRim(edge))
            inside(edge).perimeter += glm::length(mesh.vector(edge));
    }
    std::vector<uint32_t> rims;
    for (uint32_t edge = 0; edge < edges.size(); ++edge) {
        if (!inside(edge).isFace() || !isSmoothRim(edge)) continue;
        const float length = glm::length(mesh.vector(edge));
        inside(edge).smoothPerimeter += length;
        inside(edge).neighbourWidths += length * inside(mesh.twins[edge]).width();
        rims.push_back(edge);
    }
    for (const uint32_t edge : rims) {
        const Facet& facet = inside(edge);
        if (facet.width() * facet.smoothPerimeter > kFlatFaceContrast * facet.neighbourWidths) {
            edges[edge] = EdgeKind::Tangent;
            edges[mesh.twins[edge]] = EdgeKind::Tangent;
        }
    }
}

/// A wall with a bend or two in it is no curve, however slight the bends are.
void partBentWalls(const WeldedMesh& mesh, const Numbering& facets, const std::vector<float>& areas,
                   std::vector<EdgeKind>& edges) {
    const Numbering regions = numberRegions(mesh, edges);
    std::vector<uint32_t> facetSizes(facets.count);
    std::vector<uint32_t> facetCounts(regions.count);
    std::vector<float> regionAreas(regions.count);
    for (size_t t = 0; t < areas.size(); ++t) {
        if (facetSizes[facets.setOf[t]] == 0) ++facetCounts[regions.setOf[t]];
        ++facetSizes[facets.setOf[t]];
        regionAreas[regions.setOf[t]] += areas[t];
    }
    for (uint32_t edge = 0; edge < edges.size(); ++edge) {
        const uint32_t region = regions.setOf[edge / 3];
        if (edges[edge] != EdgeKind::Smooth || facetCounts[region] > kMostFacetsOfWall ||
            regionAreas[region] < kSmallestWallArea)
            continue;
        const uint32_t left = facets.setOf[edge / 3];
        const uint32_t right = facets.setOf[mesh.twins[edge] / 3];
        // Lone triangles are the halves of a warped quad.
        if (left != right && facetSizes[left] > 1 && facetSizes[right] > 1) edges[edge] = EdgeKind::Tangent;
    }
}

}  // namespace

Numbering numberRegions(const WeldedMesh& mesh, const std::vector<EdgeKind>& edges) {
    DisjointSets regions(mesh.triangles.size());
    for (uint32_t edge = 0; edge < edges.size(); ++edge) {
        if (edges[edge] == EdgeKind::Smooth && edge < mesh.twins[edge])
            regions.join(edge / 3, mesh.twins[edge] / 3);
    }
    return regions.number();
}

Features findFeatures(const WeldedMesh& mesh, float creaseAngle, std::span<const glm::vec3> normals) {
    std::vector<float> areas(mesh.triangles.size());
    forManyInParallel(areas.size(), [&](size_t t) { areas[t] = mesh.area(t); });

    std::vector<EdgeKind> edges = classifyByAngle(mesh, creaseAngle);
    followAuthoredEdges(mesh, normals, creaseAngle, edges);
    smoothNoisyCreases(mesh, edges);
    const Numbering facets = numberFacets(mesh, edges, areas);
    cutOutFlatFaces(mesh, facets, areas, edges);
    partBentWalls(mesh, facets, areas, edges);

    Numbering regions = numberRegions(mesh, edges);
    std::vector<bool> isFlat(regions.count, true);
    std::vector<uint32_t> firstFacet(regions.count, kNone);
    for (size_t t = 0; t < areas.size(); ++t) {
        const uint32_t region = regions.setOf[t];
        if (firstFacet[region] == kNone) firstFacet[region] = facets.setOf[t];
        if (firstFacet[region] != facets.setOf[t]) isFlat[region] = false;
    }
    return {std::move(edges), std::move(regions.setOf), std::move(isFlat)};
}

}  // namespace tamiss

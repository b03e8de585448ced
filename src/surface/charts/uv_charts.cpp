#include "surface/charts/uv_charts.hpp"

#include <glm/matrix.hpp>

#include <algorithm>

#include "base/disjoint_sets.hpp"
#include "surface/charts/overlaps.hpp"

namespace tamiss {
namespace {

glm::mat2 uvEdges(std::span<const glm::vec2> uvs, const Triangle& corners) {
    return {uvs[corners.y] - uvs[corners.x], uvs[corners.z] - uvs[corners.y]};
}

/// 1 or -1 by the winding of each triangle's UVs, or 0 where they are collapsed or not finite.
std::vector<int> uvWindings(const WeldedMesh& mesh, std::span<const glm::vec2> uvs) {
    std::vector<int> windings(mesh.triangles.size());
    for (uint32_t t = 0; t < windings.size(); ++t) {
        const glm::mat2 edges = uvEdges(uvs, mesh.sources[t]);
        const float area = glm::determinant(edges);
        const float size = glm::dot(edges[0], edges[0]) + glm::dot(edges[1], edges[1]);
        // UVs that are tinier or thinner than this are rounding noise.
        if (size > 1e-14F && std::abs(area) > 1e-4F * size && mesh.area(t) > 0)
            windings[t] = area > 0 ? 1 : -1;
    }
    return windings;
}

/// Brings an island to about the size that it has on the model, and near the origin. Powers of two and whole
/// steps leave the rows where they were, so they still meet across the seam of a mapping that wraps.
struct Island {
    double area = 0;
    double uvArea = 0;
    glm::vec2 origin{0};
    uint32_t chart = kNone;

    float scale() const { return std::exp2(std::round(std::log2(static_cast<float>(area / uvArea)) / 2)); }
};

}  // namespace

size_t useUvIslands(const WeldedMesh& mesh, const Features& features, const RegionMesh& cut,
                    std::span<const glm::vec2> uvs, Atlas& atlas) {
    if (uvs.empty()) return 0;
    const auto uvAt = [&](uint32_t corner) { return uvs[mesh.source(corner)]; };
    const std::vector<int> windings = uvWindings(mesh, uvs);
    std::erase_if(atlas.triangles,
                  [&](const ChartTriangle& charted) { return windings[charted.triangle] != 0; });

    DisjointSets islandOf(mesh.triangles.size());
    DisjointSets vertexOf(mesh.halfEdgeCount());
    for (uint32_t edge = 0; edge < mesh.halfEdgeCount(); ++edge) {
        const uint32_t twin = mesh.twins[edge];
        if (features.edges[edge] != EdgeKind::Smooth || windings[edge / 3] != windings[twin / 3]) continue;
        if (uvAt(edge) != uvAt(nextHalfEdge(twin))) continue;
        if (uvAt(twin) != uvAt(nextHalfEdge(edge))) continue;
        islandOf.join(edge / 3, twin / 3);
        vertexOf.join(edge, nextHalfEdge(twin));
    }

    const size_t firstChart = atlas.chartRegions.size();
    std::vector<uint32_t> mapped;
    std::vector<Island> islands(mesh.triangles.size());
    for (uint32_t t = 0; t < mesh.triangles.size(); ++t) {
        if (windings[t] == 0) continue;
        mapped.push_back(t);
        Island& island = islands[islandOf.find(t)];
        if (island.chart == kNone)
            island = {.origin = glm::floor(uvAt(3 * t)), .chart = atlas.addChart(features.regionOf[t])};
        island.area += mesh.area(t);
        island.uvArea += std::abs(glm::determinant(uvEdges(uvs, mesh.sources[t]))) / 2;
    }

    const size_t firstVertex = atlas.vertices.size();
    std::vector<uint32_t> placed(mesh.halfEdgeCount(), kNone);
    for (const uint32_t t : mapped) {
        const Island& island = islands[islandOf.find(t)];
        const float scale = island.scale();
        const glm::mat2 edges = uvEdges(uvs, mesh.sources[t]) * scale;
        const glm::mat2x3 tangents =
            glm::mat2x3(mesh.vector(3 * t), mesh.vector(3 * t + 1)) * glm::inverse(edges);
        const float share = std::abs(glm::determinant(edges));
        ChartTriangle charted{t};
        for (uint32_t corner = 3 * t; corner < 3 * t + 3; ++corner) {
            uint32_t& index = placed[vertexOf.find(corner)];
            const glm::vec2 uv = uvAt(corner) * scale - glm::floor(island.origin * scale);
            if (index == kNone) index = atlas.addVertex({cut.cornerVertex(corner), island.chart, uv});
            ChartVertex& vertex = atlas.vertices[index];
            vertex.weight += share;
            vertex.alongU += share * tangents[0];
            vertex.alongV += share * tangents[1];
            charted.corners[static_cast<int>(corner % 3)] = index;
        }
        atlas.triangles.push_back(charted);
    }
    for (size_t v = firstVertex; v < atlas.vertices.size(); ++v) {
        ChartVertex& vertex = atlas.vertices[v];
        const float total = std::exchange(vertex.weight, 1.0F);
        vertex.alongU /= total;
        vertex.alongV /= total;
    }
    splitOverlappingCharts(cut, firstChart, atlas);
    return mapped.size();
}

}  // namespace tamiss

#include "surface/charts/curved_charts.hpp"

#include <glm/common.hpp>

#include "base/parallel.hpp"
#include "surface/charts/flatten.hpp"
#include "surface/charts/lapped_charts.hpp"
#include "surface/charts/overlaps.hpp"
#include "surface/field/magnification.hpp"

namespace tamiss {
namespace {

constexpr float kProxySpacing = 0.028F;

/// Where a chart starts. At v = 0 lies the row that every level has, and a small chart that started there
/// would always be crossed by it. Roberts's sequence spreads the others evenly.
glm::vec2 startOfChart(uint32_t chart) {
    return glm::fract(static_cast<double>(chart + 1) * glm::dvec2(0.7548776662, 0.5698402910)) - 0.5;
}

}  // namespace

CurvedCharts mapCurvedRegions(const WeldedMesh& mesh, const Features& features, const RegionMesh& cut,
                              const RegionMesh& refined, float featureSize, const Report& progress) {
    const std::vector<float> scales = magnificationOfRegions(cut, features.regionIsFlat.size());
    RegionMesh magnified{.vertices = refined.vertices, .triangles = refined.triangles};
    for (RegionVertex& vertex : magnified.vertices) vertex.position *= scales[vertex.region];
    std::vector<Rim> rims;
    for (uint32_t edge = 0; edge < mesh.halfEdgeCount(); ++edge) {
        if (features.edges[edge] != EdgeKind::Smooth)
            rims.push_back({cut.cornerVertex(edge), scales[features.regionOf[edge / 3]] * mesh.vector(edge)});
    }
    Proxy proxy = buildProxy(magnified, features.regionIsFlat, std::min(kProxySpacing, featureSize));
    const std::vector<Direction> field = solveDirectionField(magnified, proxy, rims, featureSize);

    progress("laying out charts");
    std::vector<Patch> patches = growPatches(proxy, field);
    forEachInParallel(patches.size(), [&](size_t i) { flatten(proxy, patches[i]); });
    Atlas atlas;
    addLappedCharts(magnified, proxy, patches, atlas);
    splitOverlappingCharts(magnified, 0, atlas);

    for (ChartVertex& vertex : atlas.vertices)
        vertex.uv = vertex.uv / scales[refined.vertices[vertex.vertex].region] + startOfChart(vertex.chart);
    for (Node& node : proxy.nodes) {
        const float scale = scales[node.region];
        node.position /= scale;
        node.area /= scale * scale;
        node.spread /= scale * scale;
    }
    return {std::move(atlas), std::move(proxy)};
}

}  // namespace tamiss

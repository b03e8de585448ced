#include "surface/shading/feature_distance.hpp"

#include <glm/common.hpp>

#include "surface/field/curvature.hpp"
#include "surface/mesh/refine.hpp"
#include "surface/shading/point_grid.hpp"

namespace tamiss {
namespace {

// In model radii.
constexpr float kMarkSpacing = 0.025F;
constexpr float kNearest = 0.02F;
constexpr float kFurthest = 0.13F;
constexpr float kBumpSize = 0.025F;

/// Curvatures at which a bend starts to count, and counts as much as an edge.
constexpr float kGentleBend = 7;
constexpr float kTightBend = 16;

struct Mark {
    glm::vec3 position;
    uint32_t region;
    float strength = 1;
};

/// A tangent edge counts too: it is the one trace that a fillet leaves on the flat face beside it.
void markRims(const WeldedMesh& welded, const Features& features, std::vector<Mark>& marks) {
    for (uint32_t edge = 0; edge < welded.halfEdgeCount(); ++edge) {
        if (features.edges[edge] == EdgeKind::Smooth) continue;
        const int steps = 1 + static_cast<int>(glm::length(welded.vector(edge)) / kMarkSpacing);
        for (int step = 0; step < steps; ++step) {
            const float along = static_cast<float>(step) / static_cast<float>(steps);
            const Mark mark{welded.points[welded.from(edge)] + along * welded.vector(edge),
                            features.regionOf[edge / 3]};
            marks.push_back(mark);
        }
    }
}

void markBends(const RegionMesh& mesh, const Proxy& proxy, std::vector<Mark>& marks) {
    const LineGraph graph(proxy);
    const std::vector<Curvature> curvatures =
        smoothCurvature(measureCurvature(mesh, proxy, graph), proxy, graph, kBumpSize);
    for (size_t i = 0; i < curvatures.size(); ++i) {
        const float bend = std::max(curvatures[i].greatest(), -curvatures[i].least());
        if (bend > kGentleBend)
            marks.push_back({proxy.nodes[i].position, proxy.nodes[i].region,
                             glm::smoothstep(kGentleBend, kTightBend, bend)});
    }
}

/// Keeps one mark of each region in each small cell, since a fine mesh has rims of very many edges.
void thinOut(std::vector<Mark>& marks) {
    const auto key = [](const Mark& mark) {
        const glm::ivec3 cell(glm::floor(mark.position * (2 / kMarkSpacing)));
        return std::array<int64_t, 4>{mark.region, cell.x, cell.y, cell.z};
    };
    std::ranges::stable_sort(marks, {}, key);
    const auto alike = [&](const Mark& a, const Mark& b) { return key(a) == key(b); };
    marks.erase(std::unique(marks.begin(), marks.end(), alike), marks.end());
}

}  // namespace

void addFeatureDistance(const WeldedMesh& welded, const Features& features, const Proxy& proxy,
                        RegionMesh& mesh, Atlas& atlas) {
    std::vector<Mark> marks;
    markRims(welded, features, marks);
    markBends(mesh, proxy, marks);
    thinOut(marks);
    const PointGrid<Mark> grid(marks, kFurthest);
    const Buckets<Mark> byRegion(features.regionIsFlat.size(), [&](const auto& add) {
        for (const Mark& mark : marks) add(mark.region, mark);
    });

    const SurfaceFunction featureDistanceAt = [&](const RegionVertex& vertex) {
        float interest = 0;
        const auto consider = [&](const Mark& mark) {
            if (mark.region != vertex.region) return;
            const float distance = glm::distance(mark.position, vertex.position);
            interest =
                std::max(interest, mark.strength * (1 - glm::smoothstep(kNearest, kFurthest, distance)));
        };
        constexpr size_t kFewMarks = 200;
        if (byRegion[vertex.region].size() <= kFewMarks) {
            std::ranges::for_each(byRegion[vertex.region], consider);
        } else {
            grid.forEachRowNear(vertex.position, [&](size_t first, size_t end) {
                std::ranges::for_each(grid.items().subspan(first, end - first), consider);
            });
        }
        return 1 - interest;
    };
    for (RegionVertex& vertex : mesh.vertices) vertex.featureDistance = featureDistanceAt(vertex);
    refineToFit(mesh, atlas, &RegionVertex::featureDistance, featureDistanceAt);
}

}  // namespace tamiss

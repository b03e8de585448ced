#include "surface/packing.hpp"

#include "base/parallel.hpp"

namespace tamiss {
namespace {

void appendVertices(Surface& surface, const MappedMesh& mapped) {
    const size_t first = surface.vertices.size();
    surface.vertices.resize(first + mapped.atlas.vertices.size());
    forManyInParallel(mapped.atlas.vertices.size(), [&](size_t v) {
        const ChartVertex& charted = mapped.atlas.vertices[v];
        const RegionVertex& vertex = mapped.mesh.vertices[charted.vertex];
        surface.vertices[first + v] = {vertex.position,
                                       charted.weight,
                                       glm::normalize(vertex.normal + vertex.tilt),
                                       vertex.cavity,
                                       charted.alongU,
                                       charted.uv.x,
                                       charted.alongV,
                                       charted.uv.y,
                                       charted.chart,
                                       mapped.atlas.chartRegions[charted.chart],
                                       mapped.regionIsFlat[vertex.region] ? kOnFlatFace : 0,
                                       charted.source};
    });
    surface.materialAttributes.insert(surface.materialAttributes.end(), mapped.materialAttributes.begin(),
                                      mapped.materialAttributes.end());
}

/// A triangle's first chart goes among those that cover the prototype, and any others among the laps.
TriangleRange appendTriangles(Surface& surface, std::span<const ChartTriangle> triangles,
                              uint32_t firstVertex) {
    TriangleRange range{.first = static_cast<uint32_t>(surface.triangles.size())};
    uint32_t highest = 0;
    for (const ChartTriangle& charted : triangles) highest = std::max(highest, charted.triangle);
    std::vector<uint32_t> lastCopy(highest + 1, kNone);
    std::vector<const ChartTriangle*> laps;
    for (const ChartTriangle& charted : triangles) {
        if (lastCopy[charted.triangle] != kNone) {
            laps.push_back(&charted);
            continue;
        }
        lastCopy[charted.triangle] = range.first + range.count++;
        surface.triangles.push_back(charted.corners + firstVertex);
    }
    range.lapCount = laps.size();
    surface.nextLap.resize(range.first + triangles.size());
    for (const ChartTriangle* lap : laps) {
        const auto place = static_cast<uint32_t>(surface.triangles.size());
        surface.nextLap[std::exchange(lastCopy[lap->triangle], place)] = place;
        surface.triangles.push_back(lap->corners + firstVertex);
    }
    return range;
}

TriangleRange withClusters(Surface& surface, TriangleRange range) {
    range.firstCluster = static_cast<uint32_t>(surface.clusters.size());
    range.clusterCount = (range.count + kTrianglesPerCluster - 1) / kTrianglesPerCluster;
    surface.clusters.resize(range.firstCluster + range.clusterCount);
    forManyInParallel(range.clusterCount, [&](size_t cluster) {
        const size_t first = cluster * kTrianglesPerCluster;
        const size_t count = std::min<size_t>(kTrianglesPerCluster, range.count - first);
        std::array<glm::vec3, size_t{3} * kTrianglesPerCluster> points{};
        std::array<glm::vec3, kTrianglesPerCluster> normals{};
        for (size_t t = 0; t < count; ++t) {
            const Triangle& vertices = surface.triangles[range.first + first + t];
            Corners corners;
            for (int k = 0; k < 3; ++k)
                corners[k] = points[3 * t + k] = surface.vertices[vertices[k]].position;
            normals[t] = normalizeOr(areaNormal(corners), glm::vec3(0));
        }
        surface.clusters[range.firstCluster + cluster] =
            boundsOfCluster(std::span(points).first(3 * count), std::span(normals).first(count));
    });
    return range;
}

}  // namespace

void appendGeometry(Surface& surface, const MappedMesh& mapped, Prototype& prototype) {
    const auto firstVertex = static_cast<uint32_t>(surface.vertices.size());
    prototype.chartCount = static_cast<uint32_t>(mapped.atlas.chartRegions.size());
    appendVertices(surface, mapped);
    prototype.whole = appendTriangles(surface, mapped.atlas.triangles, firstVertex);
    if (!prototype.deforms) prototype.whole = withClusters(surface, prototype.whole);

    TriangleRange last = prototype.whole;
    const auto appendLevel = [&](std::span<const ChartTriangle> triangles) {
        constexpr double kWorthwhile = 0.9;
        if (!triangles.empty() &&
            static_cast<double>(triangles.size()) < kWorthwhile * (last.count + last.lapCount))
            last = withClusters(surface, appendTriangles(surface, triangles, firstVertex));
        return last;
    };
    for (size_t i = 0; i < kShortEdges.size(); ++i)
        prototype.simplified[i] = appendLevel(mapped.simplified[i]);
    for (size_t i = 0; i < kCasterErrors.size(); ++i) prototype.casters[i] = appendLevel(mapped.casters[i]);
}

}  // namespace tamiss

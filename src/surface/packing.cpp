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

/// A triangle's first chart goes among the prototype's triangles, and any others among its laps.
void appendTriangles(Surface& surface, const MappedMesh& mapped, uint32_t firstVertex, Prototype& prototype) {
    prototype.firstTriangle = static_cast<uint32_t>(surface.triangles.size());
    prototype.triangleCount = static_cast<uint32_t>(mapped.mesh.triangles.size());
    prototype.lapCount = static_cast<uint32_t>(mapped.atlas.triangles.size()) - prototype.triangleCount;
    surface.triangles.resize(prototype.firstTriangle + mapped.atlas.triangles.size());
    surface.nextLap.resize(surface.triangles.size());

    std::vector<uint32_t> lastCopy(prototype.triangleCount, kNone);
    uint32_t nextFirst = prototype.firstTriangle;
    uint32_t nextLap = prototype.firstTriangle + prototype.triangleCount;
    for (const ChartTriangle& charted : mapped.atlas.triangles) {
        uint32_t& last = lastCopy[charted.triangle];
        const uint32_t place = last == kNone ? nextFirst++ : nextLap++;
        if (last != kNone) surface.nextLap[last] = place;
        last = place;
        surface.triangles[last] = charted.corners + firstVertex;
    }
}

void appendClusters(Surface& surface, Prototype& prototype) {
    prototype.firstCluster = static_cast<uint32_t>(surface.clusters.size());
    prototype.clusterCount = (prototype.triangleCount + kTrianglesPerCluster - 1) / kTrianglesPerCluster;
    surface.clusters.resize(prototype.firstCluster + prototype.clusterCount);
    forManyInParallel(prototype.clusterCount, [&](size_t cluster) {
        const size_t first = cluster * kTrianglesPerCluster;
        const size_t count = std::min<size_t>(kTrianglesPerCluster, prototype.triangleCount - first);
        std::array<glm::vec3, size_t{3} * kTrianglesPerCluster> points{};
        std::array<glm::vec3, kTrianglesPerCluster> normals{};
        for (size_t t = 0; t < count; ++t) {
            const Triangle& vertices = surface.triangles[prototype.firstTriangle + first + t];
            Corners corners;
            for (int k = 0; k < 3; ++k)
                corners[k] = points[3 * t + k] = surface.vertices[vertices[k]].position;
            normals[t] = normalizeOr(areaNormal(corners), glm::vec3(0));
        }
        surface.clusters[prototype.firstCluster + cluster] =
            boundsOfCluster(std::span(points).first(3 * count), std::span(normals).first(count));
    });
}

/// They borrow the prototype's vertices.
void appendCoarseMeshes(Surface& surface, const MappedMesh& mapped, uint32_t firstVertex,
                        Prototype& prototype) {
    std::vector<uint32_t> vertexOfPoint(mapped.mesh.pointCount);
    for (uint32_t v = 0; v < mapped.atlas.vertices.size(); ++v)
        vertexOfPoint[mapped.mesh.vertices[mapped.atlas.vertices[v].vertex].point] = firstVertex + v;
    for (size_t level = 0; level < mapped.coarse.size(); ++level) {
        prototype.coarse[level] = {surface.coarseTriangles.size(), mapped.coarse[level].size()};
        for (const Triangle& points : mapped.coarse[level])
            surface.coarseTriangles.emplace_back(vertexOfPoint[points.x], vertexOfPoint[points.y],
                                                 vertexOfPoint[points.z]);
    }
}

}  // namespace

void appendPrototype(Surface& surface, const MappedMesh& mapped, Prototype prototype) {
    const auto firstVertex = static_cast<uint32_t>(surface.vertices.size());
    prototype.chartCount = static_cast<uint32_t>(mapped.atlas.chartRegions.size());
    appendVertices(surface, mapped);
    appendTriangles(surface, mapped, firstVertex, prototype);
    if (!prototype.deforms) {
        appendClusters(surface, prototype);
        appendCoarseMeshes(surface, mapped, firstVertex, prototype);
    }
    surface.prototypes.push_back(prototype);
}

}  // namespace tamiss

#include "surface/surface.hpp"

#include <algorithm>

#include "surface/cavities.hpp"
#include "surface/flat_charts.hpp"
#include "surface/flatten.hpp"
#include "surface/lapped_charts.hpp"
#include "surface/layout.hpp"
#include "surface/overlaps.hpp"
#include "surface/refine.hpp"
#include "surface/uv_charts.hpp"

namespace tamiss {
namespace {

constexpr float kProxySpacing = 0.028F;

Atlas mapAutomatically(const WeldedMesh& mesh, const Features& features, const SheetMesh& cut,
                       const SheetMesh& refined, float detail, const Report& progress) {
    progress("finding the direction of the strokes");
    const Proxy proxy = buildProxy(refined, features.sheetIsFlat, std::min(kProxySpacing, detail));
    std::vector<Rim> rims;
    for (uint32_t edge = 0; edge < mesh.halfEdgeCount(); ++edge) {
        if (features.edges[edge] != EdgeKind::Smooth)
            rims.push_back({cut.cornerVertex(edge), mesh.vector(edge)});
    }
    const std::vector<Direction> field = solveDirectionField(refined, proxy, rims, detail);

    progress("laying out charts");
    std::vector<Patch> patches = growPatches(proxy, field);
    for (Patch& patch : patches) flatten(proxy, patch);
    Atlas atlas;
    addLappedCharts(refined, proxy, patches, atlas);
    splitOverlappingCharts(refined, 0, atlas);
    addFlatCharts(mesh, features, refined, atlas);
    return atlas;
}

/// A triangle's first chart goes among the part's triangles, and any others among its laps.
void appendPart(Surface& surface, const SheetMesh& mesh, const Atlas& atlas, bool closed) {
    const auto firstVertex = static_cast<uint32_t>(surface.vertices.size());
    for (const ChartVertex& charted : atlas.vertices) {
        const SheetVertex& vertex = mesh.vertices[charted.vertex];
        surface.vertices.push_back({vertex.position, charted.weight, vertex.normal, vertex.cavity,
                                    charted.alongU, charted.uv.x, charted.alongV, charted.uv.y, charted.chart,
                                    atlas.chartSheets[charted.chart]});
    }

    const Part part{.firstTriangle = static_cast<uint32_t>(surface.triangles.size()),
                    .triangleCount = static_cast<uint32_t>(mesh.triangles.size()),
                    .lapCount = static_cast<uint32_t>(atlas.triangles.size() - mesh.triangles.size()),
                    .chartCount = static_cast<uint32_t>(atlas.chartSheets.size()),
                    .closed = closed};
    surface.parts.push_back(part);
    surface.triangles.resize(part.firstTriangle + atlas.triangles.size());
    surface.nextLap.resize(surface.triangles.size());

    std::vector<uint32_t> lastCopy(mesh.triangles.size(), kNone);
    uint32_t nextFirst = part.firstTriangle;
    uint32_t nextLap = part.firstTriangle + part.triangleCount;
    for (const ChartTriangle& charted : atlas.triangles) {
        uint32_t& last = lastCopy[charted.triangle];
        last = last == kNone ? nextFirst++ : surface.nextLap[last] = nextLap++;
        surface.triangles[last] = charted.corners + firstVertex;
    }
}

}  // namespace

Surface prepareSurface(const Scene& scene, const SurfaceOptions& options, const Reports& reports) {
    Surface surface;
    reports.progress("repairing the mesh");
    const std::vector<PlacedMesh> parts = layOut(scene, options.up, options.ownUvs);
    std::vector<WeldedMesh> welded;
    std::vector<Occluder> occluders;
    welded.reserve(parts.size());
    for (const PlacedMesh& placed : parts) {
        surface.modelTriangles += placed.mesh.triangles.size() * placed.placements.size();
        occluders.push_back({&welded.emplace_back(repair(placed.mesh)), placed.placements});
    }
    std::optional<CavityField> cavities;
    if (options.cavities) cavities.emplace(occluders);

    size_t trianglesWithUvs = 0;
    for (size_t p = 0; p < parts.size(); ++p) {
        const PlacedMesh& placed = parts[p];
        const WeldedMesh& mesh = welded[p];
        if (mesh.triangles.empty()) continue;
        const Features features = findFeatures(mesh, options.creaseAngle);
        const SheetMesh cut = cutIntoSheets(mesh, features);
        SheetMesh refined = cut;
        if (!options.ownUvs) refineCurvedSheets(refined, features.sheetIsFlat);

        // The automatic charts also fill in for triangles whose own UVs are of no use.
        Atlas atlas = mapAutomatically(mesh, features, cut, refined, options.detail, reports.progress);
        if (options.ownUvs) trianglesWithUvs += useUvIslands(mesh, features, cut, placed.mesh.uvs, atlas);
        if (cavities) {
            reports.progress("finding the hollows");
            addCavities(*cavities, placed.placements, refined, atlas);
        }

        for (const glm::mat4& placement : placed.placements) {
            surface.instances.push_back({static_cast<uint32_t>(surface.parts.size()), placement});
        }
        appendPart(surface, refined, atlas, mesh.closed);
        surface.shells.push_back({mesh.points, mesh.triangles, mesh.twins, features.edges});
    }
    if (surface.parts.empty()) throw Error("no triangle is large enough to draw");
    if (options.ownUvs && trianglesWithUvs == 0)
        reports.warn("the model has no usable UVs, so it is mapped automatically");
    return surface;
}

void poseSurface(Surface& /*surface*/, double /*seconds*/) {}

}  // namespace tamiss

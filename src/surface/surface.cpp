// The stages of preparation, in order: lay out, repair, map, shade, pack.
#include "surface/surface.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/names.hpp"
#include "base/srgb.hpp"
#include "surface/charts/curved_charts.hpp"
#include "surface/charts/flat_charts.hpp"
#include "surface/charts/member_borders.hpp"
#include "surface/charts/uv_charts.hpp"
#include "surface/framing.hpp"
#include "surface/mesh/authored_normals.hpp"
#include "surface/mesh/draw_order.hpp"
#include "surface/mesh/refine.hpp"
#include "surface/shading/cavities.hpp"
#include "surface/shading/feature_distance.hpp"

namespace tamiss {
namespace {

size_t findClip(const std::vector<ClipSummary>& clips, const std::string& wanted) {
    if (const std::optional<size_t> clip = findNamed(clips, wanted)) return *clip;
    if (clips.empty()) throw UsageError("there is no clip \"{}\": the model is not animated", wanted);
    throw UsageError("there is no clip \"{}\"; the clips are {}", wanted, numberedNames(clips));
}

void addModelSpace(Surface& surface, const Scene& scene, const glm::dmat4& fittedFromScene) {
    const glm::dmat4 worldFromScene =
        surface.motion ? surface.motion->framing * fittedFromScene : fittedFromScene;
    surface.space = {worldFromScene, scene.fileFromScene, scene.metresPerUnit, scene.cameras};
    if (!surface.motion) return;
    Motion& motion = *surface.motion;
    for (uint32_t camera = 0; camera < scene.cameras.size(); ++camera) {
        const uint32_t mover = motion.poser.moverOf(scene.cameras[camera].node);
        if (mover == kNoNode) continue;
        motion.cameras.push_back({camera, mover,
                                  glm::inverse(motion.poser.worldFromNode(mover)) * fittedFromScene *
                                      glm::dmat4(scene.cameras[camera].sceneFromCamera)});
    }
}

/// A triangle's first chart goes among the prototype's triangles, and any others among its laps.
void appendPrototype(Surface& surface, const RegionMesh& mesh, const Atlas& atlas,
                     const std::vector<bool>& regionIsFlat, bool closed) {
    const auto firstVertex = static_cast<uint32_t>(surface.vertices.size());
    for (const ChartVertex& charted : atlas.vertices) {
        const RegionVertex& vertex = mesh.vertices[charted.vertex];
        const glm::vec3 normal = glm::normalize(vertex.normal + vertex.tilt);
        surface.vertices.push_back({vertex.position, charted.weight, normal, vertex.cavity, charted.alongU,
                                    charted.uv.x, charted.alongV, charted.uv.y, charted.chart,
                                    atlas.chartRegions[charted.chart],
                                    regionIsFlat[vertex.region] ? kOnFlatFace : 0, charted.source});
    }

    const Prototype prototype{
        .firstTriangle = static_cast<uint32_t>(surface.triangles.size()),
        .triangleCount = static_cast<uint32_t>(mesh.triangles.size()),
        .lapCount = static_cast<uint32_t>(atlas.triangles.size() - mesh.triangles.size()),
        .chartCount = static_cast<uint32_t>(atlas.chartRegions.size()),
        .closed = closed};
    surface.prototypes.push_back(prototype);
    surface.triangles.resize(prototype.firstTriangle + atlas.triangles.size());
    surface.nextLap.resize(surface.triangles.size());

    std::vector<uint32_t> lastCopy(mesh.triangles.size(), kNone);
    uint32_t nextFirst = prototype.firstTriangle;
    uint32_t nextLap = prototype.firstTriangle + prototype.triangleCount;
    for (const ChartTriangle& charted : atlas.triangles) {
        uint32_t& last = lastCopy[charted.triangle];
        const uint32_t place = last == kNone ? nextFirst++ : nextLap++;
        if (last != kNone) surface.nextLap[last] = place;
        last = place;
        surface.triangles[last] = charted.corners + firstVertex;
    }
}

/// For the last prototype.
void appendClusters(Surface& surface) {
    Prototype& prototype = surface.prototypes.back();
    prototype.firstCluster = static_cast<uint32_t>(surface.clusters.size());
    prototype.clusterCount = (prototype.triangleCount + kTrianglesPerCluster - 1) / kTrianglesPerCluster;
    std::vector<glm::vec3> points;
    std::vector<glm::vec3> normals;
    for (uint32_t t = 0; t < prototype.triangleCount; ++t) {
        Corners corners;
        for (int k = 0; k < 3; ++k)
            corners[k] = points.emplace_back(
                surface.vertices[surface.triangles[prototype.firstTriangle + t][k]].position);
        normals.push_back(normalizeOr(areaNormal(corners), glm::vec3(0)));
        if (normals.size() < kTrianglesPerCluster && t + 1 < prototype.triangleCount) continue;
        surface.clusters.push_back(boundsOfCluster(points, normals));
        points.clear();
        normals.clear();
    }
}

/// The same. They borrow its vertices.
void appendCoarseMeshes(Surface& surface, const CoarseMeshes& levels, const RegionMesh& mesh,
                        const Atlas& atlas) {
    const size_t firstVertex = surface.vertices.size() - atlas.vertices.size();
    std::vector<uint32_t> vertexOfPoint(mesh.pointCount);
    for (size_t v = 0; v < atlas.vertices.size(); ++v)
        vertexOfPoint[mesh.vertices[atlas.vertices[v].vertex].point] = firstVertex + v;
    for (size_t level = 0; level < levels.size(); ++level) {
        surface.prototypes.back().coarse[level] = {surface.coarseTriangles.size(), levels[level].size()};
        for (const Triangle& points : levels[level])
            surface.coarseTriangles.emplace_back(vertexOfPoint[points.x], vertexOfPoint[points.y],
                                                 vertexOfPoint[points.z]);
    }
}

void appendInstances(Surface& surface, const PlacedMesh& placed) {
    std::vector<Member>& members = surface.roster.members;
    for (size_t i = 0; i < placed.placements.size(); ++i) {
        const auto& [worldFromPrototype, mover] = placed.placements[i];
        const auto instance = static_cast<uint32_t>(surface.instances.size());
        surface.instances.push_back({static_cast<uint32_t>(surface.prototypes.size()), worldFromPrototype,
                                     static_cast<uint32_t>(members.size())});
        for (const std::vector<Member>& ofSource : placed.members) members.push_back(ofSource[i]);
        if (!surface.motion) continue;
        Motion& motion = *surface.motion;
        surface.instances.back().worldFromPrototype = motion.framing * glm::dmat4(worldFromPrototype);
        if (mover != kNoNode)
            motion.carried.push_back(
                {instance, mover,
                 glm::inverse(motion.poser.worldFromNode(mover)) * glm::dmat4(worldFromPrototype)});
    }
}

/// Returns the paint of each prototype, which is empty where none is needed.
std::vector<MeshPaint> addMaterials(Surface& surface, const Scene& scene,
                                    const std::vector<PlacedMesh>& prototypes,
                                    const std::vector<WeldedMesh>& welded, const SurfaceOptions& options,
                                    const Reports& reports) {
    std::vector<MeshPaint> paints(prototypes.size());
    if (!options.materials && !options.indication) return paints;
    if (const std::optional<glm::vec3> color = plainColorOf(scene); color && !options.indication) {
        surface.plainColor = *color;
        surface.typicalGrey = greyOf(*color);
        return paints;
    }
    reports.progress("reading the textures");
    surface.textureSet = loadTextures(scene, reports.warn);
    PaintSurvey survey;
    for (size_t p = 0; p < prototypes.size(); ++p) {
        paints[p] = paintOf(scene, prototypes[p], welded[p].sources);
        survey.add(surface.textureSet, prototypes[p], paints[p]);
    }
    surface.typicalGrey = survey.typicalGrey();
    for (SurfaceMaterial& material : surface.textureSet.materials)
        material[kEmissionMap].strength *= survey.emissionGain();
    return paints;
}

/// Returns how many triangles are mapped by the model's own UVs.
size_t addPrototype(Surface& surface, const PlacedMesh& placed, WeldedMesh mesh, MeshPaint paint,
                    const CavityField* cavities, const SurfaceOptions& options, const Report& progress) {
    progress("finding the direction of the strokes");
    const bool deforms = !placed.runs.empty();
    Features features = findFeatures(mesh, options.creaseAngle, placed.mesh.normals);
    const RegionMesh cut = cutIntoRegions(mesh, features);
    RegionMesh refined = cut;
    if (!options.ownUvs) refineCurvedRegions(refined, features.regionIsFlat);

    // The automatic charts also fill in for triangles whose own UVs are of no use.
    auto [atlas, proxy] = mapCurvedRegions(mesh, features, cut, refined, options.detail, progress);
    addFlatCharts(mesh, features, refined, !deforms, atlas);
    const size_t withUvs =
        options.ownUvs ? useUvIslands(mesh, features, cut, placed.mesh.uvSets[0], atlas) : 0;

    if (options.indication) addFeatureDistance(mesh, features, proxy, refined, atlas);
    if (cavities != nullptr) {
        progress("finding the hollows");
        addCavities(*cavities, placed.placements, mesh, features, refined, atlas);
    }
    const bool isPainted = !paint.corners.empty();
    const auto isNormalMapped = [&](uint32_t triangle) {
        return isPainted && mapAt(surface.textureSet, paint.at(3 * triangle), kNormalMap).texture != 0;
    };
    tiltToAuthoredNormals(mesh, placed.mesh.normals, features, cut, isNormalMapped, refined);
    std::vector<uint32_t> sources(mesh.triangles.size());
    for (size_t t = 0; t < sources.size(); ++t) sources[t] = placed.sourceOfVertex[mesh.sources[t].x];
    if (placed.sources.size() > 1) splitAtSources(sources, refined, atlas);
    std::vector<MaterialAttributes> materialAttributes;
    if (isPainted)
        materialAttributes = addMaterialAttributes(surface.textureSet, paint, mesh, refined, atlas);
    reorder<MaterialAttributes>(materialAttributes, sortForDrawing(refined, atlas));
    std::ranges::copy(materialAttributes, std::back_inserter(surface.materialAttributes));
    if (deforms) {
        surface.motion->deformed.push_back(
            {{placed, mesh, cut, refined, atlas}, surface.prototypes.size(), surface.vertices.size()});
    }

    // A pose may fold a closed mesh inside out, or mirror it.
    const bool moves = deforms || std::ranges::any_of(placed.placements, [](const InstancePlacement& p) {
                           return p.mover != kNoNode;
                       });
    appendInstances(surface, placed);
    appendPrototype(surface, refined, atlas, features.regionIsFlat,
                    placed.mesh.solidity == Solidity::FrontOnly || (mesh.closed && !moves));
    surface.prototypes.back().solidity = placed.mesh.solidity;
    surface.prototypes.back().deforms = deforms;
    if (!deforms) {
        appendClusters(surface);
        appendCoarseMeshes(surface, coarsen(mesh), refined, atlas);
    }
    surface.outlineMeshes.push_back({std::move(mesh.points), std::move(mesh.triangles), std::move(mesh.twins),
                                     std::move(features.edges), std::move(paint), std::move(sources)});
    surface.sourceMeshes.push_back(
        {placed.mesh.positions, placed.mesh.triangles, placed.parts, placed.sourceOfVertex});
    return withUvs;
}

}  // namespace

Surface prepareSurface(const Scene& scene, const SurfaceOptions& options, const Reports& reports) {
    Surface surface;
    surface.roster = rosterOf(scene);
    surface.roster.members.clear();  // they follow the order of the prototypes
    if (scene.animation) {
        for (const Clip& clip : scene.animation->clips) surface.clips.push_back({clip.name, clip.duration});
    }
    if (!options.clip.empty()) surface.clip = findClip(surface.clips, options.clip);

    reports.progress("repairing the mesh");
    auto [prototypes, poser, fittedFromScene] = layOut(scene, options.up, surface.clip, options.ownUvs);
    if (poser) surface.motion = Motion{*poser, frameClip(prototypes, *poser)};
    addModelSpace(surface, scene, fittedFromScene);
    std::vector<WeldedMesh> welded;
    for (const PlacedMesh& placed : prototypes) {
        surface.modelTriangles += placed.mesh.triangles.size() * placed.placements.size();
        welded.push_back(repair(placed.mesh, placed.paths));
    }
    std::optional<CavityField> cavities;
    if (options.cavities) cavities.emplace(prototypes, welded);
    std::vector<MeshPaint> paints = addMaterials(surface, scene, prototypes, welded, options, reports);

    size_t trianglesWithUvs = 0;
    for (size_t p = 0; p < prototypes.size(); ++p) {
        if (welded[p].triangles.empty()) continue;
        trianglesWithUvs += addPrototype(surface, prototypes[p], std::move(welded[p]), std::move(paints[p]),
                                         cavities ? &*cavities : nullptr, options, reports.progress);
    }
    if (surface.prototypes.empty()) throw Error("no triangle is large enough to draw");
    if (options.ownUvs && trianglesWithUvs == 0)
        reports.warn("the model has no usable UVs, so it is mapped automatically");
    poseSurface(surface, 0);
    return surface;
}

}  // namespace tamiss

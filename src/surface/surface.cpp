// The stages of preparation, in order: lay out, repair, map, shade, pack.
#include "surface/surface.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>

#include "base/names.hpp"
#include "base/parallel.hpp"
#include "base/srgb.hpp"
#include "surface/charts/curved_charts.hpp"
#include "surface/charts/flat_charts.hpp"
#include "surface/charts/member_borders.hpp"
#include "surface/charts/uv_charts.hpp"
#include "surface/framing.hpp"
#include "surface/mesh/authored_normals.hpp"
#include "surface/mesh/draw_order.hpp"
#include "surface/mesh/refine.hpp"
#include "surface/packing.hpp"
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

/// Fills in the paint of each prototype that needs one.
void addMaterials(Surface& surface, const Scene& scene, const std::vector<PlacedMesh>& prototypes,
                  const std::vector<WeldedMesh>& welded, const SurfaceOptions& options,
                  const Reports& reports, std::span<MeshPaint> paints) {
    if (!options.materials && !options.indication) return;
    if (const std::optional<glm::vec3> color = plainColorOf(scene); color && !options.indication) {
        surface.plainColor = *color;
        surface.typicalGrey = greyOf(*color);
        return;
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
}

/// A prototype on its way from a welded mesh to the surface.
struct Draft {
    const PlacedMesh& placed;
    WeldedMesh& welded;
    MeshPaint& paint;
    Features features;
    RegionMesh cut;  ///< Before it is refined.
    Proxy proxy;
    SurfaceFunction cavities;
    std::vector<float> vertexCavities;
    MappedMesh mapped;
    std::vector<uint32_t> sources;  ///< As in OutlineMesh.
    std::optional<Deformation> deformation;
    size_t trianglesWithUvs = 0;

    bool deforms() const { return !placed.runs.empty(); }
};

void cutAndRefine(Draft& draft, const SurfaceOptions& options) {
    draft.features = findFeatures(draft.welded, options.creaseAngle, draft.placed.mesh.normals);
    draft.cut = cutIntoRegions(draft.welded, draft.features);
    draft.mapped = {.mesh = draft.cut, .regionIsFlat = draft.features.regionIsFlat};
    if (!options.ownUvs) refineCurvedRegions(draft.mapped.mesh, draft.mapped.regionIsFlat);
}

void addCharts(Draft& draft, const SurfaceOptions& options, const Report& progress) {
    progress("finding the direction of the strokes");
    const RegionMesh& refined = draft.mapped.mesh;
    Atlas& atlas = draft.mapped.atlas;
    // The automatic charts also fill in for triangles whose own UVs are of no use.
    CurvedCharts curved =
        mapCurvedRegions(draft.welded, draft.features, draft.cut, refined, options.detail, progress);
    atlas = std::move(curved.atlas);
    draft.proxy = std::move(curved.proxy);
    addFlatCharts(draft.welded, draft.features, refined, !draft.deforms(), atlas);
    if (options.ownUvs)
        draft.trianglesWithUvs =
            useUvIslands(draft.welded, draft.features, draft.cut, draft.placed.mesh.uvSets[0], atlas);
}

void addPaint(Draft& draft, const TextureSet& textures) {
    const PlacedMesh& placed = draft.placed;
    MappedMesh& mapped = draft.mapped;
    const bool isPainted = !draft.paint.corners.empty();
    const auto isNormalMapped = [&](uint32_t triangle) {
        return isPainted && mapAt(textures, draft.paint.at(3 * triangle), kNormalMap).texture != 0;
    };
    tiltToAuthoredNormals(draft.welded, placed.mesh.normals, draft.features, draft.cut, isNormalMapped,
                          mapped.mesh);
    if (placed.sources.size() > 1) splitAtSources(draft.sources, mapped.mesh, mapped.atlas);
    if (isPainted)
        mapped.materialAttributes =
            addMaterialAttributes(textures, draft.paint, draft.welded, mapped.mesh, mapped.atlas);
}

void shade(Draft& draft, const SurfaceOptions& options, const TextureSet& textures) {
    MappedMesh& mapped = draft.mapped;
    if (options.indication)
        addFeatureDistance(draft.welded, draft.features, draft.proxy, mapped.mesh, mapped.atlas);
    if (draft.cavities) addCavities(draft.cavities, draft.vertexCavities, mapped.mesh, mapped.atlas);
    addPaint(draft, textures);
    reorder<MaterialAttributes>(mapped.materialAttributes, sortForDrawing(mapped.mesh, mapped.atlas));
    if (draft.deforms()) {
        draft.deformation.emplace(draft.placed, draft.welded, draft.cut, mapped.mesh, mapped.atlas);
    } else {
        mapped.simplified = collapseShortEdges(mapped.mesh, mapped.atlas, mapped.materialAttributes);
        const std::vector<ChartTriangle>& simplest = mapped.simplified.back();
        mapped.casters =
            shadowCastersOf(mapped.mesh, mapped.atlas, simplest.empty() ? mapped.atlas.triangles : simplest);
    }
    draft.cut = {};
}

void appendOutlines(Surface& surface, Draft& draft) {
    const PlacedMesh& placed = draft.placed;
    const WeldedMesh& mesh = draft.welded;
    // A pose may fold a closed mesh inside out, or mirror it.
    const bool moves =
        draft.deforms() ||
        std::ranges::any_of(placed.placements, [](const InstancePlacement& p) { return p.mover != kNoNode; });
    appendInstances(surface, placed);
    surface.prototypes.push_back(
        {.closed = placed.mesh.solidity == Solidity::FrontOnly || (mesh.closed && !moves),
         .solidity = placed.mesh.solidity,
         .deforms = draft.deforms()});
    for (const Triangle& source : mesh.sources) draft.sources.push_back(placed.sourceOfVertex[source.x]);
    surface.outlineMeshes.push_back(
        {mesh.points, mesh.triangles, mesh.twins, draft.features.edges, draft.paint, draft.sources});
    surface.sourceMeshes.push_back(
        {placed.mesh.positions, placed.mesh.triangles, placed.parts, placed.sourceOfVertex});
}

void appendHatched(Surface& surface, Draft draft, size_t prototype) {
    if (draft.deformation && surface.motion)
        surface.motion->deformed.push_back(
            {std::move(*draft.deformation), prototype, surface.vertices.size()});
    appendGeometry(surface, draft.mapped, surface.prototypes[prototype]);
}

/// Returns how many triangles are mapped by the model's own UVs.
size_t addPrototypes(Surface& surface, const Scene& scene, const std::vector<PlacedMesh>& prototypes,
                     const SurfaceOptions& options, const Reports& reports) {
    std::vector<WeldedMesh> welded(prototypes.size());
    forEachInParallel(prototypes.size(),
                      [&](size_t p) { welded[p] = repair(prototypes[p].mesh, prototypes[p].paths); });
    std::vector<MeshPaint> paints(prototypes.size());
    std::vector<Draft> drafts;
    for (size_t p = 0; p < prototypes.size(); ++p) {
        if (!welded[p].triangles.empty()) drafts.push_back({prototypes[p], welded[p], paints[p]});
    }
    const auto forEachDraft = [&](const auto& step) {
        forEachInParallel(drafts.size(), [&](size_t d) { step(drafts[d]); });
    };
    std::mutex guard;
    const Report progress = [&](std::string_view step) {
        const std::scoped_lock lock(guard);
        reports.progress(step);
    };

    std::optional<CavityField> field;
    inParallel([&] { forEachDraft([&](Draft& draft) { cutAndRefine(draft, options); }); },
               [&] {
                   if (options.cavities) field.emplace(prototypes, welded);
               });
    const auto findCavities = [&](Draft& draft) {
        if (!field) return;
        progress("finding the hollows");
        draft.cavities = cavitiesOf(*field, draft.placed.placements, draft.welded, draft.features);
        draft.vertexCavities = valuesAtVertices(draft.cavities, draft.mapped.mesh);
    };
    inParallel(
        [&] { forEachDraft([&](Draft& draft) { addCharts(draft, options, progress); }); },
        [&] {
            addMaterials(surface, scene, prototypes, welded, options, {reports.warn, progress}, paints);
            for (Draft& draft : drafts) appendOutlines(surface, draft);
            if (!surface.motion && !drafts.empty()) reports.outlined(surface);
        },
        [&] { forEachDraft(findCavities); });
    forEachDraft([&](Draft& draft) { shade(draft, options, surface.textureSet); });

    size_t trianglesWithUvs = 0;
    for (size_t d = 0; d < drafts.size(); ++d) {
        trianglesWithUvs += drafts[d].trianglesWithUvs;
        appendHatched(surface, std::move(drafts[d]), d);
    }
    return trianglesWithUvs;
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
    for (const PlacedMesh& placed : prototypes)
        surface.modelTriangles += placed.mesh.triangles.size() * placed.placements.size();
    const size_t trianglesWithUvs = addPrototypes(surface, scene, prototypes, options, reports);
    if (surface.prototypes.empty()) throw Error("no triangle is large enough to draw");
    if (options.ownUvs && trianglesWithUvs == 0)
        reports.warn("the model has no usable UVs, so it is mapped automatically");
    poseSurface(surface, 0);
    return surface;
}

}  // namespace tamiss

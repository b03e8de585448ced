#include "render/resources/gpu_lines.hpp"

#include "base/parallel.hpp"
#include "lines/feature_lines.hpp"
#include "lines/folds.hpp"
#include "lines/glints.hpp"
#include "lines/material_borders.hpp"
#include "lines/texture_edges.hpp"

namespace tamiss {
namespace {

Surface outlinesOf(const Surface& surface) {
    Surface kept;
    kept.prototypes = surface.prototypes;
    kept.outlineMeshes = surface.outlineMeshes;
    kept.instances = surface.instances;
    kept.textureSet = surface.textureSet;
    kept.motion = surface.motion;
    return kept;
}

/// Makes room to spare if it has to grow a second time, as the intersections of a clip do.
template <typename Texel>
void store(gl::TexelBuffer& buffer, const std::vector<Texel>& texels) {
    constexpr size_t kWhole = gl::TexelBuffer::kTexelBytes;
    const size_t bytes = (texels.size() * sizeof(Texel) + kWhole - 1) / kWhole * kWhole;
    if (buffer.id() == 0 || bytes > buffer.bytes())
        buffer = gl::TexelBuffer("line sources", buffer.id() == 0 ? bytes : 2 * bytes);
    buffer.writeItems<Texel>(texels);
}

void upload(GpuLines::Uploaded& lines) {
    store(lines.points, lines.sources.points);
    store(lines.items, lines.sources.items);
    store(lines.itemSources, lines.sources.itemSources);
    store(lines.batches, lines.sources.batches);
    lines.batchesInView.reserve(lines.sources.batches.capacity());
}

}  // namespace

gl::Inputs GpuLines::Uploaded::inputs() const {
    return {{"linePoints", &points.texels},
            {"lineItems", &items.texels},
            {"lineItemSources", &itemSources.texels},
            {"lineBatches", &batches.texels},
            {"batchCount", static_cast<GLuint>(batchesInView.size())}};
}

GpuLines::GpuLines(const Surface& surface) : firstPose_(outlinesOf(surface)) {}

void GpuLines::setPose(const Surface& surface) {
    if (!laterPose_) laterPose_ = firstPose_;
    laterPose_->instances = surface.instances;
    for (size_t i = 0; i < surface.prototypes.size(); ++i) {
        if (surface.prototypes[i].deforms)
            laterPose_->outlineMeshes[i].points = surface.outlineMeshes[i].points;
    }
    for (std::optional<Uploaded>& lines : sorts_) {
        if (lines) lines->isPosed = false;
    }
}

void GpuLines::setSection(const WorldLines& lines) {
    std::optional<Uploaded>& section = sorts_[static_cast<size_t>(LineSort::Section)];
    if (!section) section = Uploaded();
    place(lines, LineKind::Section, *section);
}

void GpuLines::place(const WorldLines& lines, LineKind kind, Uploaded& uploaded) const {
    // After the model's instances come the ground and the caps, which stand in world space and start at
    // member 0.
    uploaded.sources.assign(lines, kind, firstPose_.instances.size() + 1);
    upload(uploaded);
}

LineSources GpuLines::find(LineSort sort, std::span<const Curvatures> curvatures) const {
    if (sort == LineSort::Intersections || sort == LineSort::Section) return {};  // they belong to a pose
    if (sort == LineSort::Contours) return LineSources::ofContours(firstPose_);
    if (sort == LineSort::BuriedContours) return LineSources::ofBuriedContours(firstPose_);
    if (sort == LineSort::Suggestive) return LineSources::ofSuggestiveContours(firstPose_, curvatures);
    if (sort == LineSort::Materials) {
        std::vector<std::vector<MeshLine>> textureEdges = findTextureEdges(firstPose_);
        return LineSources::ofLines(firstPose_, [&](uint32_t prototype) {
            std::vector<MeshLine> lines = findMaterialBorders(firstPose_, prototype);
            std::ranges::move(textureEdges.at(prototype), std::back_inserter(lines));
            return lines;
        });
    }
    return LineSources::ofLines(firstPose_, [&](uint32_t prototype) -> std::vector<MeshLine> {
        const OutlineMesh& mesh = firstPose_.outlineMeshes[prototype];
        switch (sort) {
            case LineSort::Features: return chainFeatureLines(mesh);
            case LineSort::Glints:
                return firstPose_.prototypes[prototype].solidity == Solidity::Glass ? findGlints(mesh)
                                                                                    : std::vector<MeshLine>();
            case LineSort::Folds: return findFolds(mesh, curvatures[prototype].forFolds);
            default: return {};
        }
    });
}

void GpuLines::pose(LineSort sort, Uploaded& lines) {
    if (sort == LineSort::Intersections) {
        if (laterPose_) intersections_.value().setPose(*laterPose_);
        place(intersections_.value().lines(), LineKind::Intersection, lines);
    } else if (laterPose_) {
        const glm::uvec2 moved = lines.sources.setPose(*laterPose_);
        lines.points.writeItems<glm::vec4>(std::span(lines.sources.points).subspan(moved.x, moved.y),
                                           moved.x);
    }
    lines.isPosed = true;
}

void GpuLines::cull(LineSort sort, const ViewVolume& view, Uploaded& lines) const {
    const std::vector<PrototypeInstance>& instances = (laterPose_ ? *laterPose_ : firstPose_).instances;
    lines.batchesInView.clear();
    uint32_t placed = kNone;
    ViewVolume volume;
    for (size_t i = 0; i < lines.sources.batches.size(); ++i) {
        const LineBatch& batch = lines.sources.batches[i];
        if (std::exchange(placed, batch.instance) != batch.instance)
            volume = placed < instances.size() ? view.placedBy(instances[placed].worldFromPrototype) : view;
        const ClusterBounds& bounds = lines.sources.batchBounds[i];
        // A contour needs faces that turn both ways, and a suggestive one a face that is seen.
        const int side = volume.sideSeenOf(bounds);
        if (!volume.misses(bounds) && (side == 0 || (side > 0 && sort == LineSort::Suggestive)))
            lines.batchesInView.push_back(batch);
    }
    lines.batches.writeItems<LineBatch>(lines.batchesInView);
}

void GpuLines::prepare(const LineSorts& wanted) {
    LineSorts plain;
    LineSorts curved;
    for (const LineSort sort : wanted) {
        if (!sorts_[static_cast<size_t>(sort)])
            (sort == LineSort::Folds || sort == LineSort::Suggestive ? curved : plain).add(sort);
    }
    if (plain.empty() && curved.empty()) return;

    std::array<LineSources, kLineSorts> found;
    std::vector<Curvatures> curvatures(curved.empty() ? 0 : firstPose_.prototypes.size());
    const auto findAll = [&](const LineSorts& sorts, std::span<const Curvatures> measured) {
        forEachInParallel(sorts.size(), [&](size_t i) {
            if (sorts[i] == LineSort::Intersections) intersections_.emplace(firstPose_);
            found[static_cast<size_t>(sorts[i])] = find(sorts[i], measured);
        });
    };
    inParallel([&] { findAll(plain, {}); },
               [&] {
                   forEachInParallel(curvatures.size(), [&](size_t p) {
                       curvatures[p] = measureCurvatures(firstPose_.outlineMeshes[p]);
                   });
                   findAll(curved, curvatures);
               });
    for (const LineSort sort : wanted) {
        const auto index = static_cast<size_t>(sort);
        if (sorts_[index]) continue;
        Uploaded lines{std::move(found[index])};
        upload(lines);
        sorts_[index] = std::move(lines);
    }
}

const GpuLines::Uploaded& GpuLines::inView(LineSort sort, const ViewVolume& view) {
    Uploaded& lines = sorts_[static_cast<size_t>(sort)].value();
    if (!lines.isPosed) pose(sort, lines);
    cull(sort, view, lines);
    return lines;
}

}  // namespace tamiss

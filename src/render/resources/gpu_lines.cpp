#include "render/resources/gpu_lines.hpp"

namespace tamiss {
namespace {

/// Makes room to spare if it has to grow a second time, as the intersections of a clip do.
template <typename Texel>
void store(gl::TexelBuffer& buffer, const std::vector<Texel>& texels) {
    // No size is then a power of two, for which llvmpipe would compile the shader a second time.
    constexpr size_t kWhole = 3 * gl::TexelBuffer::kTexelBytes;
    const size_t bytes = (texels.size() * sizeof(Texel) / kWhole + 1) * kWhole;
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

void GpuLines::setPose(const Surface& surface) {
    if (!laterPose_) laterPose_ = search_->firstPose();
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
    uploaded.sources.assign(lines, kind, search_->firstPose().instances.size() + 1);
    upload(uploaded);
}

void GpuLines::pose(LineSort sort, Uploaded& lines) {
    if (sort == LineSort::Intersections) {
        if (laterPose_) search_->intersections().value().setPose(*laterPose_);
        place(search_->intersections().value().lines(), LineKind::Intersection, lines);
    } else if (laterPose_) {
        const glm::uvec2 moved = lines.sources.setPose(*laterPose_);
        lines.points.writeItems<glm::vec4>(std::span(lines.sources.points).subspan(moved.x, moved.y),
                                           moved.x);
    }
    lines.isPosed = true;
}

void GpuLines::cull(LineSort sort, const ViewVolume& view, Uploaded& lines) const {
    const std::vector<PrototypeInstance>& instances =
        (laterPose_ ? *laterPose_ : search_->firstPose()).instances;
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
    LineSorts missing;
    for (const LineSort sort : wanted) {
        if (!sorts_[static_cast<size_t>(sort)]) missing.add(sort);
    }
    search_->start(missing);
    for (const LineSort sort : missing) {
        Uploaded lines{search_->take(sort)};
        upload(lines);
        sorts_[static_cast<size_t>(sort)] = std::move(lines);
    }
}

bool GpuLines::lacksIntersections() const {
    return sorts_[static_cast<size_t>(LineSort::Intersections)] &&
           !search_->intersections().value().isComplete();
}

const GpuLines::Uploaded& GpuLines::inView(LineSort sort, const ViewVolume& view) {
    Uploaded& lines = sorts_[static_cast<size_t>(sort)].value();
    if (!lines.isPosed) pose(sort, lines);
    cull(sort, view, lines);
    return lines;
}

}  // namespace tamiss

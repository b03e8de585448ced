#include "render/resources/stroke_buffers.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>

#include "base/error.hpp"
#include "gl/draw_state.hpp"

namespace tamiss {
namespace {

constexpr size_t kTexelBytes = gl::TexelBuffer::kTexelBytes;
constexpr size_t kMostFragments = 1 << 26;

/// The capacity, a power of two, that leaves `wanted` a third to spare, as far as the driver allows.
uint32_t roomFor(size_t wanted, size_t itemBytes, size_t mostItems) {
    const size_t most =
        std::bit_floor(std::min(gl::limit(GL_MAX_SHADER_STORAGE_BLOCK_SIZE) / itemBytes, mostItems));
    return static_cast<uint32_t>(std::min(std::bit_ceil(wanted + wanted / 3), most));
}

}  // namespace

FragmentList::FragmentList(uint32_t fragments)
    : capacity(fragments),
      links("fragment links", capacity * sizeof(uint32_t)),
      linkTexels("fragment links", GL_R32UI, sizeof(uint32_t), links) {
    constexpr std::array<GLenum, 4> kTypes{GL_UNSIGNED_INT, GL_FLOAT, GL_FLOAT, GL_UNSIGNED_INT};
    for (GLuint i = 0; i < parts.size(); ++i) {
        parts[i] = gl::TexelBuffer("fragments", capacity * kTexelBytes);
        vertices.attach(i, parts[i], kTexelBytes, {{i, 4, kTypes[i], 0}});
    }
    vertices.attach(4, links, sizeof(uint32_t), {{4, 1, GL_UNSIGNED_INT, 0}});
}

gl::Inputs FragmentList::inputs() const {
    return {{"fragmentIdentities", &parts[0].texels},
            {"fragmentMiddles", &parts[1].texels},
            {"fragmentHalfSpans", &parts[2].texels},
            {"fragmentExtras", &parts[3].texels}};
}

SumTargets::SumTargets(uint32_t slots) : bounds("slot bounds", 2 * kTexelBytes * slots) {
    const uint32_t width = 1U << std::bit_width(slots) / 2;
    std::vector<const gl::Texture*> attachments;
    for (gl::Texture& sum : sums) {
        sum = gl::Texture("stroke sums", GL_RGBA32F, glm::ivec2(width, slots / width));
        attachments.push_back(&sum);
    }
    framebuffer = gl::Framebuffer("stroke sums", attachments);
}

gl::Inputs SumTargets::inputs() const {
    return {{"slotBounds", &bounds.texels},
            {"lowSums", &sums[0]},
            {"highSums", &sums[1]},
            {"xSums", &sums[2]},
            {"ySums", &sums[3]},
            {"depthSums", &sums[4]},
            {"widthSums", &sums[5]},
            {"reaches", &sums[6]}};
}

StrokeTable::StrokeTable(uint32_t count)
    : slotCount(count),
      slots("slots", count * kTexelBytes),
      lastSlots("slots", count * kTexelBytes),
      liveSlots("live slots", count * sizeof(uint32_t)),
      segments("segments", size_t{strokeCapacity()} * kMostSegmentsPerStroke * sizeof(Segment)),
      segmentFeedback("segments", segments) {
    slots.fill(UINT32_MAX);
    liveVertices.attach(0, liveSlots, sizeof(uint32_t), {{0, 1, GL_UNSIGNED_INT, 0}});
    segmentVertices.attach(0, segments, sizeof(Segment),
                           {{0, 4, GL_FLOAT, offsetof(Segment, x)},
                            {1, 4, GL_FLOAT, offsetof(Segment, y)},
                            {2, 4, GL_UNSIGNED_INT, offsetof(Segment, width)},
                            {3, 4, GL_FLOAT, offsetof(Segment, rangeAndRuler)},
                            {4, 4, GL_UNSIGNED_INT, offsetof(Segment, key)},
                            {5, 1, GL_UNSIGNED_INT, offsetof(Segment, nib)}});
}

void StrokeBuffers::beginFrame() const {
    const StrokeCounters zeros{.fragmentCapacity = fragments.capacity, .slotCount = table.slotCount};
    counters.write(&zeros, sizeof zeros);
}

void StrokeBuffers::drawPoints(size_t commandOffset) const {
    gl::drawIndirect(GL_POINTS, counters, commandOffset);
}

bool StrokeBuffers::heldLastFrame() {
    known_ = report_.await();
    const bool held = known_.fragments <= known_.fragmentCapacity && known_.unrouted == 0 &&
                      known_.strokeDraw.count <= known_.slotCount / 2;
    if (held) return true;
    makeRoom();
    if (fragments.capacity == known_.fragmentCapacity && table.slotCount == known_.slotCount) {
        throw Error(
            "the picture needs more than the limit of {} strokes or {} fragments; use a lower --resolution "
            "with --scale, or a wider hatch.spacing",
            StrokeTable::kMostSlots / 2, roomFor(kMostFragments, kTexelBytes, kMostFragments));
    }
    return false;
}

void StrokeBuffers::keepUp() {
    known_ = report_.peek().value_or(known_);
    makeRoom();
}

void StrokeBuffers::makeRoom() {
    const uint32_t fragmentRoom = roomFor(known_.fragments, kTexelBytes, kMostFragments);
    if (fragmentRoom > fragments.capacity) fragments = FragmentList(fragmentRoom);

    size_t slots = 2 * size_t{known_.strokeDraw.count};
    if (known_.unrouted > 0) {
        // Strokes without a slot cannot be counted, so the table grows by a guess, and at least doubles.
        constexpr uint32_t kUsualFragmentsPerStroke = 8;
        const uint32_t guess =
            std::min(2 * known_.fragments / kUsualFragmentsPerStroke, 16 * known_.slotCount);
        slots = std::max(known_.slotCount + 1, std::min(guess, StrokeTable::kMostSlots));
    }
    const uint32_t slotRoom = roomFor(slots, 2 * kTexelBytes, StrokeTable::kMostSlots);
    if (slotRoom > table.slotCount) table = StrokeTable(slotRoom);
}

}  // namespace tamiss

#include "render/stroke_buffers.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>

#include "base/error.hpp"

namespace tamiss {
namespace {

constexpr size_t kTexelBytes = sizeof(glm::uvec4);
constexpr size_t kBoundsBytes = 2 * kTexelBytes;

StrokeTable::Keys emptyKeys(uint32_t slots) {
    gl::Buffer buffer("stroke keys", slots * kTexelBytes);
    buffer.fill(UINT32_MAX);
    gl::Texture texels("stroke keys", GL_RGBA32UI, kTexelBytes, buffer);
    return {std::move(buffer), std::move(texels)};
}

/// The capacity, a power of two, that leaves `wanted` a third to spare, as far as the driver allows.
uint32_t roomFor(size_t wanted, size_t itemBytes, std::string_view what) {
    const size_t most =
        std::bit_floor(std::min<size_t>(gl::limit(GL_MAX_SHADER_STORAGE_BLOCK_SIZE), 1U << 30) / itemBytes);
    if (wanted > most) {
        throw Error(
            "the picture needs room for {} {}, and the graphics driver allows {}; use a lower --resolution "
            "with --scale, or a wider hatch.spacing",
            wanted, what, most);
    }
    return static_cast<uint32_t>(std::min(std::bit_ceil(wanted + wanted / 3), most));
}

}  // namespace

FragmentList::FragmentList(uint32_t fragments) : capacity(fragments) {
    constexpr std::array<GLenum, 4> kTypes{GL_UNSIGNED_INT, GL_FLOAT, GL_FLOAT, GL_UNSIGNED_INT};
    for (GLuint i = 0; i < parts.size(); ++i) {
        parts[i] = gl::Buffer("fragments", capacity * kTexelBytes);
        vertices.attach(i, parts[i], kTexelBytes, {{i, 4, kTypes[i], 0}});
    }
    extrasTexels = gl::Texture("fragment extras", GL_RGBA32UI, kTexelBytes, parts.back());
}

StrokeTable::StrokeTable(uint32_t slots)
    : slotCount(slots),
      keys(emptyKeys(slots)),
      lastKeys(emptyKeys(slots)),
      bounds("slot bounds", slots * kBoundsBytes),
      boundsTexels("slot bounds", GL_RGBA32UI, kTexelBytes, bounds),
      liveSlots("live slots", slots * sizeof(uint32_t)),
      segments("segments", size_t{strokeCapacity()} * kMostSegmentsPerStroke * sizeof(Segment)),
      segmentFeedback("segments", segments) {
    liveVertices.attach(0, liveSlots, sizeof(uint32_t), {{0, 1, GL_UNSIGNED_INT, 0}});
    segmentVertices.attach(0, segments, sizeof(Segment),
                           {{0, 4, GL_FLOAT, offsetof(Segment, x)},
                            {1, 4, GL_FLOAT, offsetof(Segment, y)},
                            {2, 4, GL_FLOAT, offsetof(Segment, width)},
                            {3, 4, GL_FLOAT, offsetof(Segment, rangeAndOpacity)},
                            {4, 4, GL_UNSIGNED_INT, offsetof(Segment, key)}});

    const uint32_t width = 1U << std::bit_width(slots) / 2;
    std::vector<const gl::Texture*> attachments;
    for (gl::Texture& sum : sums) {
        sum = gl::Texture("stroke sums", GL_RGBA32F, glm::ivec2(width, slots / width));
        attachments.push_back(&sum);
    }
    sumsTarget = gl::Framebuffer("stroke sums", attachments);
}

bool StrokeBuffers::heldLastFrame() {
    known = report.await();
    const bool held = known.fragments <= known.fragmentCapacity && known.unrouted == 0 &&
                      known.strokeDraw.count <= known.slotCount / 2;
    if (!held) makeRoom();
    return held;
}

void StrokeBuffers::keepUp() {
    known = report.peek().value_or(known);
    makeRoom();
}

void StrokeBuffers::makeRoom() {
    const uint32_t fragmentRoom = roomFor(known.fragments, kTexelBytes, "stroke fragments");
    if (fragmentRoom > fragments.capacity) fragments = FragmentList(fragmentRoom);

    // Strokes without a slot cannot be counted, so the table doubles until they have one.
    const size_t slots = known.unrouted > 0 ? known.slotCount + 1 : 2 * size_t{known.strokeDraw.count};
    const uint32_t slotRoom = roomFor(slots, kBoundsBytes, "stroke slots");
    if (slotRoom > table.slotCount) table = StrokeTable(slotRoom);
}

}  // namespace tamiss

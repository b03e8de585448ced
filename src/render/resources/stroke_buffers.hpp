// The GPU memory that strokes pass through on their way from fragments to segments.
#pragma once

#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <array>

#include "gl/inputs.hpp"
#include "gl/mailbox.hpp"

namespace tamiss {

/// The arguments of glDrawArraysIndirect.
struct DrawCommand {
    uint32_t count = 0;
    uint32_t instances = 1;
    uint32_t first = 0;
    uint32_t firstInstance = 0;
};

/// shaders/fit/counters.glsl is its twin.
/// A driver may round the size of a block up to a whole vec4.
struct alignas(16) StrokeCounters {
    uint32_t fragments = 0;  ///< All that were found, stored or not.
    uint32_t unrouted = 0;   ///< Stored, but without a slot or without room for a segment.
    DrawCommand fragmentDraw;
    DrawCommand strokeDraw;
    DrawCommand segmentDraw;
    glm::uvec3 fitGroups{0, 1, 1};
    uint32_t fragmentCapacity = 0;
    uint32_t slotCount = 0;
};

/// The four parts are described in shaders/include/fragment.glsl.
struct FragmentList {
    explicit FragmentList(uint32_t fragments);

    /// For shaders/fit/fragment_list.glsl.
    gl::Inputs inputs() const;

    uint32_t capacity;
    std::array<gl::TexelBuffer, 4> parts;
    gl::Buffer links;  ///< As route.comp writes them.
    gl::Texture linkTexels;
    gl::VertexArray vertices{"fragments"};
};

/// Where the paper's path sums each slot's fragments by blending.
struct SumTargets {
    static constexpr int kCount = 7;

    explicit SumTargets(uint32_t slots);

    /// For shaders/fit/fit.geom.
    gl::Inputs inputs() const;

    gl::TexelBuffer bounds;
    std::array<gl::Texture, kCount> sums;
    gl::Framebuffer framebuffer;
};

/// shaders/include/segment.glsl is its twin.
struct alignas(16) Segment {
    glm::vec4 x;
    glm::vec4 y;
    glm::uvec4 width;
    glm::vec4 rangeAndRuler;
    glm::uvec3 key;
    float opacity;
    uint32_t nib;
};

/// The hash table, and the segments that are fitted to its strokes.
struct StrokeTable {
    static constexpr uint32_t kMostSegmentsPerStroke = 4;
    static constexpr uint32_t kMostSlots = 1 << 21;

    /// `count` is a power of two.
    explicit StrokeTable(uint32_t count);

    /// Half of the slots, since last frame's strokes may hold the other half.
    uint32_t strokeCapacity() const { return slotCount / 2; }

    uint32_t slotCount;
    gl::TexelBuffer slots;
    gl::TexelBuffer lastSlots;
    gl::Buffer liveSlots;
    gl::VertexArray liveVertices{"live slots"};
    std::optional<SumTargets> sumTargets;  ///< Only once samples have been dense.
    gl::Buffer segments;
    gl::TransformFeedback segmentFeedback;
    gl::VertexArray segmentVertices{"segments"};
};

struct Capacities {
    uint32_t fragments = 1 << 17;
    uint32_t slots = 1 << 15;
    uint32_t linePieces = 1 << 17;
};

class StrokeBuffers {
public:
    explicit StrokeBuffers(const Capacities& capacities)
        : fragments(capacities.fragments), table(capacities.slots) {}

    void beginFrame() const;
    void endFrame() { report_.send(counters); }

    /// Draws as many points as the member of StrokeCounters at this offset says.
    void drawPoints(size_t commandOffset) const;

    /// Waits for the last frame's counts. If it lost anything, makes room for it and gives false.
    /// Throws an Error when there is no more room to make.
    bool heldLastFrame();

    /// Makes room, with some to spare, for the newest counts that need no waiting for.
    void keepUp();

    const StrokeCounters& newestCounts() const { return known_; }

    gl::Buffer counters{"stroke counters", sizeof(StrokeCounters)};
    FragmentList fragments;
    StrokeTable table;

private:
    void makeRoom();

    gl::Mailbox<StrokeCounters> report_{"stroke counts"};
    StrokeCounters known_;
};

}  // namespace tamiss

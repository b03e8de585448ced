// The GPU memory that strokes pass through on their way from fragments to segments.
#pragma once

#include <glm/vec4.hpp>

#include <array>

#include "gl/mailbox.hpp"

namespace tamiss {

/// The arguments of glDrawArraysIndirect.
struct DrawCommand {
    uint32_t count = 0;
    uint32_t instances = 1;
    uint32_t first = 0;
    uint32_t firstInstance = 0;
};

struct StrokeCounters {
    uint32_t fragments = 0;  ///< All that were found, stored or not.
    uint32_t unrouted = 0;   ///< Stored, but without a slot.
    DrawCommand fragmentDraw;
    DrawCommand strokeDraw;
    uint32_t fragmentCapacity = 0;  ///< Of the frame that was counted.
    uint32_t slotCount = 0;
};

/// The four parts are described in shaders/include/fragment.glsl.
struct FragmentList {
    explicit FragmentList(uint32_t fragments);

    uint32_t capacity;
    std::array<gl::Buffer, 4> parts;
    gl::Texture extrasTexels;
    gl::VertexArray vertices{"fragments"};
};

/// The hash table with each slot's sums, and the segments that are fitted to them.
struct StrokeTable {
    static constexpr int kSumTargets = 7;
    static constexpr uint32_t kMostSegmentsPerStroke = 4;

    /// `slots` is a power of two.
    explicit StrokeTable(uint32_t slots);

    /// Half of the slots, since last frame's strokes may hold the other half.
    uint32_t strokeCapacity() const { return slotCount / 2; }

    struct Keys {
        gl::Buffer buffer;
        gl::Texture texels;
    };

    uint32_t slotCount;
    Keys keys;
    Keys lastKeys;
    gl::Buffer bounds;
    gl::Texture boundsTexels;
    gl::Buffer liveSlots;
    gl::VertexArray liveVertices{"live slots"};
    std::array<gl::Texture, kSumTargets> sums;
    gl::Framebuffer sumsTarget;
    gl::Buffer segments;
    gl::TransformFeedback segmentFeedback;
    gl::VertexArray segmentVertices{"segments"};
};

/// As fit.geom writes it.
struct Segment {
    glm::vec4 x;
    glm::vec4 y;
    glm::vec4 width;
    glm::vec4 rangeAndOpacity;
    glm::uvec4 key;
};

struct Capacities {
    uint32_t fragments = 1 << 17;
    uint32_t slots = 1 << 15;
};

struct StrokeBuffers {
    explicit StrokeBuffers(const Capacities& capacities)
        : fragments(capacities.fragments), table(capacities.slots) {}

    /// Waits for the last frame's counts. If it lost anything, makes room for it and gives false.
    bool heldLastFrame();

    /// Makes room, with some to spare, for the newest counts that need no waiting for.
    void keepUp();

    gl::Buffer counters{"stroke counters", sizeof(StrokeCounters)};
    gl::Mailbox<StrokeCounters> report{"stroke counts"};
    StrokeCounters known;
    FragmentList fragments;
    StrokeTable table;

private:
    /// Throws an Error when the driver allows no more.
    void makeRoom();
};

}  // namespace tamiss

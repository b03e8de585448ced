// Welds the segments of intersections end to end, and chains them into lines.
#pragma once

#include "lines/intersection_segments.hpp"
#include "lines/line.hpp"
#include "lines/polylines.hpp"

namespace tamiss {

/// Using it again takes no memory once it has held as much.
class IntersectionChainer {
public:
    void reserve(size_t segments);

    /// Each line's id is the lowest seed among its segments.
    void append(std::span<const IntersectionSegment> segments, WorldLines& lines);

private:
    /// A corner may count as lying in one triangle's plane and not in the next one's, which parts their ends.
    static constexpr float kEndDistance = 4 * kTouchDistance;

    EndWelder welder_{kEndDistance};
    SegmentChainer chainer_{SegmentChainer::AtCorner::Stop};
};

}  // namespace tamiss

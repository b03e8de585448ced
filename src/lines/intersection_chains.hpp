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
    uint32_t weld(const glm::vec3& point);

    std::vector<glm::vec3> points_;
    std::vector<uint32_t> firstInCell_;
    std::vector<uint32_t> nextInCell_;
    std::vector<uint32_t> pointAtEnd_;
    SegmentChainer chainer_;
};

}  // namespace tamiss

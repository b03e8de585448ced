#include "lines/intersection_chains.hpp"

namespace tamiss {
namespace {

/// The sine of 13 degrees. A line that is flatter on average is a scrap of a grazing overlap.
constexpr float kLeastMeanSine = 0.22F;

}  // namespace

void IntersectionChainer::reserve(size_t segments) {
    welder_.reserve(2 * segments);
    chainer_.reserve(segments);
}

void IntersectionChainer::append(std::span<const IntersectionSegment> segments, WorldLines& lines) {
    welder_.restart(2 * segments.size());
    for (const IntersectionSegment& segment : segments) {
        for (const glm::vec3& end : segment.ends) welder_.add(end);
    }

    chainer_.forEachChain(welder_.points(), welder_.pointAtEnd(), [&](std::span<const uint32_t> ends) {
        const auto pointAt = [&](size_t i) { return welder_.placeOf(ends[i]); };
        float length = 0;
        float sines = 0;
        uint32_t id = kNone;
        for (size_t i = 0; i + 1 < ends.size(); ++i) {
            const float step = glm::distance(pointAt(i), pointAt(i + 1));
            length += step;
            sines += step * segments[ends[i] / 2].sine;
            id = std::min(id, segments[ends[i] / 2].seed);
        }
        if (length < 4 * kEndDistance || sines < kLeastMeanSine * length) return;

        const auto first = static_cast<uint32_t>(lines.points.size());
        const auto keep = [&](size_t i) { lines.points.push_back(pointAt(i)); };
        keep(0);
        simplifyPolyline(0, ends.size() - 1, kTouchDistance, pointAt, keep);
        lines.lines.push_back({first, static_cast<uint32_t>(lines.points.size() - first), id});
    });
}

}  // namespace tamiss

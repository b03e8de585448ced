#include "lines/intersection_chains.hpp"

#include <bit>

#include "base/random.hpp"

namespace tamiss {
namespace {

/// A corner may count as lying in one triangle's plane and not in the next one's, which parts their ends.
constexpr float kEndDistance = 4 * kTouchDistance;

/// The sine of 13 degrees. A line that is flatter on average is a scrap of a grazing overlap.
constexpr float kLeastMeanSine = 0.22F;

}  // namespace

void IntersectionChainer::reserve(size_t segments) {
    for (std::vector<uint32_t>* list : {&nextInCell_, &pointAtEnd_}) list->reserve(2 * segments);
    points_.reserve(2 * segments);
    firstInCell_.reserve(std::bit_ceil(2 * segments));
    chainer_.reserve(segments);
}

uint32_t IntersectionChainer::weld(const glm::vec3& point) {
    const auto cellOf = [](const glm::vec3& at) { return glm::i64vec3(glm::round(at / (8 * kEndDistance))); };
    const auto firstIn = [&](const glm::i64vec3& cell) -> uint32_t& {
        return firstInCell_[scramble(cell.x + 0x100000 * (cell.y + 0x100000 * cell.z)) % firstInCell_.size()];
    };
    const glm::i64vec3 low = cellOf(point - kEndDistance);
    const glm::i64vec3 steps = cellOf(point + kEndDistance) - low;
    for (int corner = 0; corner < 8; ++corner) {
        const glm::i64vec3 step(corner & 1, corner >> 1 & 1, corner >> 2);
        if (glm::any(glm::greaterThan(step, steps))) continue;
        for (uint32_t other = firstIn(low + step); other != kNone; other = nextInCell_[other]) {
            if (lengthSquared(points_[other] - point) < kEndDistance * kEndDistance) return other;
        }
    }
    const auto index = static_cast<uint32_t>(points_.size());
    points_.push_back(point);
    nextInCell_.push_back(std::exchange(firstIn(cellOf(point)), index));
    return index;
}

void IntersectionChainer::append(std::span<const IntersectionSegment> segments, WorldLines& lines) {
    points_.clear();
    nextInCell_.clear();
    pointAtEnd_.clear();
    firstInCell_.assign(std::bit_ceil(2 * segments.size()), kNone);
    for (const IntersectionSegment& segment : segments) {
        for (const glm::vec3& end : segment.ends) pointAtEnd_.push_back(weld(end));
    }

    chainer_.forEachChain(points_, pointAtEnd_, [&](std::span<const uint32_t> ends) {
        const auto pointAt = [&](size_t i) { return points_[pointAtEnd_[ends[i]]]; };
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

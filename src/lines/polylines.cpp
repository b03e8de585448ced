#include "lines/polylines.hpp"

#include <bit>
#include <tuple>

#include "base/random.hpp"

namespace tamiss {

void EndWelder::reserve(size_t ends) {
    points_.reserve(ends);
    firstInCell_.reserve(std::bit_ceil(ends));
    nextInCell_.reserve(ends);
    pointAtEnd_.reserve(ends);
}

void EndWelder::restart(size_t ends) {
    points_.clear();
    firstInCell_.assign(std::bit_ceil(ends), kNone);
    nextInCell_.clear();
    pointAtEnd_.clear();
}

uint32_t EndWelder::weld(const glm::vec3& point) {
    const auto cellOf = [&](const glm::vec3& at) { return glm::i64vec3(glm::round(at / (8 * distance_))); };
    const auto firstIn = [&](const glm::i64vec3& cell) -> uint32_t& {
        return firstInCell_[scramble(cell.x + 0x100000 * (cell.y + 0x100000 * cell.z)) % firstInCell_.size()];
    };
    const glm::i64vec3 low = cellOf(point - distance_);
    const glm::i64vec3 steps = cellOf(point + distance_) - low;
    for (int corner = 0; corner < 8; ++corner) {
        const glm::i64vec3 step(corner & 1, corner >> 1 & 1, corner >> 2);
        if (glm::any(glm::greaterThan(step, steps))) continue;
        for (uint32_t other = firstIn(low + step); other != kNone; other = nextInCell_[other]) {
            if (lengthSquared(points_[other] - point) < distance_ * distance_) return other;
        }
    }
    const auto index = static_cast<uint32_t>(points_.size());
    points_.push_back(point);
    nextInCell_.push_back(std::exchange(firstIn(cellOf(point)), index));
    return index;
}

void SegmentChainer::reserve(size_t segments) {
    ends_.reserve(2 * segments);
    partners_.reserve(2 * segments);
    used_.reserve(segments);
    chain_.reserve(segments + 1);
}

void SegmentChainer::pairEnds(std::span<const glm::vec3> points, std::span<const uint32_t> pointAtEnd) {
    partners_.assign(pointAtEnd.size(), kNone);
    used_.assign(pointAtEnd.size() / 2, 0);
    ends_.clear();
    for (uint32_t end = 0; end < pointAtEnd.size(); ++end)
        ends_.push_back({pointAtEnd[end], pointAtEnd[end ^ 1], end});
    std::ranges::sort(ends_, [](const End& a, const End& b) {
        return std::tie(a.point, a.farPoint, a.index) < std::tie(b.point, b.farPoint, b.index);
    });
    for (size_t i = 0; i < ends_.size(); ++i) {
        const End& end = ends_[i];
        const bool repeats =
            i > 0 && ends_[i - 1].point == end.point && ends_[i - 1].farPoint == end.farPoint;
        if (repeats || end.point == end.farPoint) used_[end.index / 2] = 1;
    }
    std::erase_if(ends_, [&](const End& end) { return used_[end.index / 2] != 0; });
    for (size_t first = 0, last = 0; first < ends_.size(); first = last) {
        while (last < ends_.size() && ends_[last].point == ends_[first].point) ++last;
        pairEndsAtPoint(points, std::span(ends_).subspan(first, last - first));
    }
}

void SegmentChainer::pairEndsAtPoint(std::span<const glm::vec3> points, std::span<const End> ends) {
    constexpr size_t kMostEnds = 16;
    constexpr float kCornerCosine = 0.7F;
    // In model radii. Between segments this short, as on a scan, a turn is noise.
    constexpr float kShortSegment = 0.002F;
    constexpr float kHairpinCosine = -0.6F;
    if (ends.size() > kMostEnds) return;

    for (size_t pairs = 0; pairs < ends.size() / 2; ++pairs) {
        float straightest = -1;
        std::pair best(kNone, kNone);
        for (size_t a = 0; a < ends.size(); ++a) {
            for (size_t b = 0; b < a; ++b) {
                if (partners_[ends[a].index] != kNone || partners_[ends[b].index] != kNone) continue;
                const glm::vec3 arriving = points[ends[a].point] - points[ends[a].farPoint];
                const glm::vec3 leaving = points[ends[b].farPoint] - points[ends[b].point];
                const float cosine = glm::dot(normalizeOr(arriving, kUp), normalizeOr(leaving, kUp));
                const bool goesOn = atCorner_ == AtCorner::Follow ||
                                    std::max(glm::length(arriving), glm::length(leaving)) < kShortSegment;
                if (cosine < std::max(straightest, goesOn ? kHairpinCosine : kCornerCosine)) continue;
                straightest = cosine;
                best = {ends[a].index, ends[b].index};
            }
        }
        if (best.first == kNone) return;
        partners_[best.first] = best.second;
        partners_[best.second] = best.first;
    }
}

void SegmentChainer::follow(uint32_t start) {
    chain_.clear();
    for (uint32_t end = start; end != kNone && used_[end / 2] == 0; end = partners_[end ^ 1]) {
        used_[end / 2] = 1;
        chain_.push_back(end);
    }
    chain_.push_back(chain_.back() ^ 1);
}

}  // namespace tamiss

// Joins loose segments into polylines, and drops the points that add nothing to one.
#pragma once

#include <span>

#include "surface/geometry.hpp"

namespace tamiss {

/// Gives ends that lie within a distance of each other the same point. Using it again takes no memory once it
/// has held as much.
class EndWelder {
public:
    explicit EndWelder(float distance) : distance_(distance) {}

    void reserve(size_t ends);
    void restart(size_t ends);
    void add(const glm::vec3& end) { pointAtEnd_.push_back(weld(end)); }

    std::span<const glm::vec3> points() const { return points_; }
    std::span<const uint32_t> pointAtEnd() const { return pointAtEnd_; }
    const glm::vec3& placeOf(uint32_t end) const { return points_[pointAtEnd_[end]]; }

private:
    uint32_t weld(const glm::vec3& point);

    float distance_;
    std::vector<glm::vec3> points_;
    std::vector<uint32_t> firstInCell_;
    std::vector<uint32_t> nextInCell_;
    std::vector<uint32_t> pointAtEnd_;
};

/// Segment s has the ends 2s and 2s + 1. At a junction the straightest pairs carry on. Using it again takes
/// no memory once it has held as much.
class SegmentChainer {
public:
    /// What a chain does at one.
    enum class AtCorner { Stop, Follow };

    explicit SegmentChainer(AtCorner atCorner) : atCorner_(atCorner) {}

    void reserve(size_t segments);

    /// Calls visit(ends) with the end at which each segment of a chain starts, and then the chain's last end.
    /// Segments that repeat another or have no length are left out.
    template <typename Visit>
    void forEachChain(std::span<const glm::vec3> points, std::span<const uint32_t> pointAtEnd,
                      const Visit& visit) {
        pairEnds(points, pointAtEnd);
        for (const bool loops : {false, true}) {
            for (uint32_t start = 0; start < partners_.size(); ++start) {
                if (used_[start / 2] != 0 || (partners_[start] != kNone && !loops)) continue;
                follow(start);
                visit(std::span<const uint32_t>(chain_));
            }
        }
    }

private:
    struct End {
        uint32_t point;
        uint32_t farPoint;
        uint32_t index;
    };

    void pairEnds(std::span<const glm::vec3> points, std::span<const uint32_t> pointAtEnd);
    void pairEndsAtPoint(std::span<const glm::vec3> points, std::span<const End> ends);
    void follow(uint32_t start);

    AtCorner atCorner_;
    std::vector<End> ends_;
    std::vector<uint32_t> partners_;
    std::vector<uint8_t> used_;
    std::vector<uint32_t> chain_;
};

/// Calls keep(index) in order for the points after `first`, up to `last`, that hold a polyline within
/// `tolerance` of its course (Douglas and Peucker 1973).
template <typename PointAt, typename Keep>
void simplifyPolyline(size_t first, size_t last, float tolerance, const PointAt& pointAt, const Keep& keep) {
    const auto start = pointAt(first);
    const auto chord = pointAt(last) - start;
    const float perLength = 1 / (glm::dot(chord, chord) + 1e-30F);
    size_t farthest = first;
    float most = tolerance * tolerance;
    for (size_t i = first + 1; i < last; ++i) {
        auto away = pointAt(i) - start;
        away -= chord * std::clamp(glm::dot(away, chord) * perLength, 0.0F, 1.0F);
        if (glm::dot(away, away) <= most) continue;
        most = glm::dot(away, away);
        farthest = i;
    }
    if (farthest == first) return keep(last);
    // Lopsided splits of a long spiral would take quadratic time.
    const size_t margin = (last - first) / 64;
    farthest = std::clamp(farthest, first + margin, last - margin);
    simplifyPolyline(first, farthest, tolerance, pointAt, keep);
    simplifyPolyline(farthest, last, tolerance, pointAt, keep);
}

}  // namespace tamiss

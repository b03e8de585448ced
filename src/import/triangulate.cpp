// Ear clipping. assimp's own depends on the model's unit and fills some concave polygons wrongly.
#include "import/triangulate.hpp"

#include <glm/geometric.hpp>

#include <algorithm>

#include "import/bounds.hpp"
#include "import/limits.hpp"

namespace tamiss::importing {
namespace {

/// Positive for a left turn.
double turn(const glm::dvec2& a, const glm::dvec2& b, const glm::dvec2& c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/// The polygon's corners in the coordinate plane that it faces most, counter-clockwise.
class Outline {
public:
    Outline(std::span<const uint32_t> corners, std::span<const glm::dvec3> positions) {
        const size_t count = corners.size();
        double size = std::numeric_limits<double>::min();
        for (const uint32_t corner : corners) {
            const glm::dvec3 reach = glm::abs(positions[corner] - positions[corners[0]]);
            size = std::max({size, reach.x, reach.y, reach.z});
        }
        // A power of two keeps products from overflowing in any unit, and straight edges straight.
        const double scale = std::ldexp(1.0, -std::ilogb(size));
        const auto offset = [&](size_t i) { return (positions[corners[i]] - positions[corners[0]]) * scale; };
        glm::dvec3 normal(0.0);
        for (size_t i = 2; i < count; ++i) normal += glm::cross(offset(i - 1), offset(i));
        const glm::dvec3 facing = glm::abs(normal);
        const int axis = facing.x > std::max(facing.y, facing.z) ? 0 : facing.y > facing.z ? 1 : 2;
        const double mirror = normal[axis] < 0.0 ? -1.0 : 1.0;

        ring_.reserve(count);
        for (size_t i = 0; i < count; ++i) {
            const glm::dvec2 point(offset(i)[(axis + 1) % 3], mirror * offset(i)[(axis + 2) % 3]);
            ring_.push_back({point, (i + count - 1) % count, (i + 1) % count});
        }
        for (size_t i = 0; i < count; ++i) {
            if (turnAt(i) <= 0.0) dents_.push_back(i);
        }
        if (std::ranges::any_of(dents_, [&](size_t i) { return turnAt(i) < 0.0; })) {
            kConcaveCorners.check(count);
        }
    }

    size_t before(size_t i) const { return ring_[i].before; }
    size_t after(size_t i) const { return ring_[i].after; }

    /// Takes the tests of containment from a budget, so that no tangle of edges can take long.
    bool isEar(size_t i, int64_t& budget) const {
        if (turnAt(i) <= 0.0) return isSpike(i);
        const glm::dvec2 a = ring_[before(i)].point;
        const glm::dvec2 b = ring_[i].point;
        const glm::dvec2 c = ring_[after(i)].point;
        return std::ranges::none_of(dents_, [&](size_t dent) {
            --budget;
            const glm::dvec2 p = ring_[dent].point;
            if (turn(c, a, p) < 0.0 || turn(a, b, p) < 0.0 || turn(b, c, p) < 0.0) return false;
            return p != a && p != b && p != c;
        });
    }

    void clip(size_t i) {
        const size_t previous = before(i);
        const size_t next = after(i);
        ring_[previous].after = next;
        ring_[next].before = previous;
        removeDent(i);
        for (const size_t neighbour : {previous, next}) {
            if (turnAt(neighbour) > 0.0) removeDent(neighbour);
        }
    }

private:
    struct Corner {
        glm::dvec2 point;
        size_t before;
        size_t after;
    };

    double turnAt(size_t i) const {
        return turn(ring_[before(i)].point, ring_[i].point, ring_[after(i)].point);
    }

    /// A repeated corner, or one where the outline runs back along itself.
    bool isSpike(size_t i) const {
        const glm::dvec2 tip = ring_[i].point;
        return turnAt(i) == 0.0 && glm::dot(ring_[before(i)].point - tip, ring_[after(i)].point - tip) >= 0.0;
    }

    void removeDent(size_t i) {
        const auto found = std::ranges::lower_bound(dents_, i);
        if (found != dents_.end() && *found == i) dents_.erase(found);
    }

    std::vector<Corner> ring_;
    std::vector<size_t> dents_;  ///< The corners that are not convex: only they can lie in an ear.
};

}  // namespace

void triangulate(std::span<const uint32_t> corners, std::span<const glm::dvec3> positions,
                 std::vector<Triangle>& triangles) {
    const auto isUsable = [&](uint32_t corner) {
        return corner < positions.size() && isFinite(positions[corner]);
    };
    if (corners.size() <= 3 || !std::ranges::all_of(corners, isUsable)) {
        // Each triangle gets the faulty corner, so that the whole polygon is found out later.
        const size_t first =
            corners.size() <= 3 ? 0 : std::ranges::find_if_not(corners, isUsable) - corners.begin();
        for (size_t i = first + 2; i < first + corners.size(); ++i)
            triangles.emplace_back(corners[first], corners[(i - 1) % corners.size()],
                                   corners[i % corners.size()]);
        return;
    }
    Outline outline(corners, positions);
    int64_t budget = 4 * kConcaveCorners.most * kConcaveCorners.most;
    size_t tip = 1;
    for (size_t left = corners.size(); left >= 3; --left) {
        size_t tried = 0;
        for (; budget > 0 && tried < left && !outline.isEar(tip, budget); ++tried) tip = outline.after(tip);
        // Only a polygon that crosses itself or has no area lacks an ear. Any cut will do for it.
        if (tried == left) budget = 0;
        triangles.emplace_back(corners[outline.before(tip)], corners[tip], corners[outline.after(tip)]);
        outline.clip(tip);
        tip = outline.after(outline.after(tip));  // Skipping a corner avoids a fan of slivers.
    }
}

}  // namespace tamiss::importing

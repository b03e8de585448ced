#include "interior/polygon_fill.hpp"

#include <algorithm>
#include <utility>

namespace tamiss {
namespace {

std::pair<float, float> rowByRow(const glm::vec2& point) {
    return {point.y, point.x};
}

}  // namespace

float PolygonFill::RisingEdge::xAt(float y) const {
    return y == high.y ? high.x : low.x + (high.x - low.x) * ((y - low.y) / (high.y - low.y));
}

/// A trapezoid goes on for as long as its two sides stay neighbours.
void PolygonFill::setPartner(RisingEdge& left, uint32_t right, float y) {
    if (left.partner == right) return;
    if (left.partner != kNoEdge) {
        const auto sidesAt = [&](float height) {
            return glm::vec2(left.xAt(height), std::max(left.xAt(height), edges_[left.partner].xAt(height)));
        };
        trapezoids_.push_back({sidesAt(left.since), sidesAt(y), {left.since, y}});
    }
    left.partner = right;
    left.since = y;
}

void PolygonFill::sweep() {
    active_.clear();
    trapezoids_.clear();
    uint32_t next = 0;
    for (size_t slab = 0; slab < heights_.size(); ++slab) {
        const float y = heights_[slab];
        std::erase_if(active_, [&](uint32_t edge) {
            const bool ends = edges_[edge].high.y == y;
            if (ends) setPartner(edges_[edge], kNoEdge, y);
            return ends;
        });
        for (; next < edges_.size() && edges_[next].low.y == y; ++next) active_.push_back(next);
        if (active_.empty()) continue;

        const float above = heights_[slab + 1];
        std::ranges::sort(active_, {}, [&](uint32_t edge) {
            return std::pair(double{edges_[edge].xAt(y)} + edges_[edge].xAt(above), edge);
        });
        for (size_t i = 0; i < active_.size(); ++i)
            setPartner(edges_[active_[i]], i % 2 == 0 && i + 1 < active_.size() ? active_[i + 1] : kNoEdge,
                       y);
    }
}

std::span<const glm::vec2> PolygonFill::cornersAlong(float y, glm::vec2 between) const {
    return {std::ranges::lower_bound(corners_, std::pair(y, between.x), {}, rowByRow),
            std::ranges::upper_bound(corners_, std::pair(y, between.y), {}, rowByRow)};
}

/// Its bottom and its top take in the corners of the trapezoids that adjoin them.
void PolygonFill::zip(const Trapezoid& trapezoid) {
    const std::span<const glm::vec2> bottom = cornersAlong(trapezoid.heights.x, trapezoid.bottom);
    const std::span<const glm::vec2> top = cornersAlong(trapezoid.heights.y, trapezoid.top);
    for (size_t i = 1; i < bottom.size(); ++i)
        triangles_.insert(triangles_.end(), {bottom[i - 1], bottom[i], top[0]});
    for (size_t i = 1; i < top.size(); ++i)
        triangles_.insert(triangles_.end(), {top[i], top[i - 1], bottom.back()});
}

std::span<const glm::vec2> PolygonFill::triangulate(std::span<const PlaneEdge> edges) {
    edges_.clear();
    heights_.clear();
    for (const auto& [from, to] : edges) {
        if (from.y == to.y) continue;
        edges_.push_back(from.y < to.y ? RisingEdge{from, to} : RisingEdge{to, from});
        heights_.insert(heights_.end(), {from.y, to.y});
    }
    std::ranges::sort(edges_, {}, [](const RisingEdge& edge) { return rowByRow(edge.low); });
    std::ranges::sort(heights_);
    heights_.erase(std::unique(heights_.begin(), heights_.end()), heights_.end());
    sweep();

    corners_.clear();
    for (const auto& [bottom, top, heights] : trapezoids_)
        corners_.insert(
            corners_.end(),
            {{bottom.x, heights.x}, {bottom.y, heights.x}, {top.x, heights.y}, {top.y, heights.y}});
    std::ranges::sort(corners_, {}, rowByRow);
    corners_.erase(std::unique(corners_.begin(), corners_.end()), corners_.end());
    triangles_.clear();
    for (const Trapezoid& trapezoid : trapezoids_) zip(trapezoid);
    return triangles_;
}

}  // namespace tamiss

#include "scene/solids/trimming.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <map>
#include <numbers>
#include <span>

#include "base/disjoint_sets.hpp"
#include "base/random.hpp"

namespace tamiss::solids {
namespace {

constexpr uint32_t kNoPoint = UINT32_MAX;

class Triangulation {
public:
    explicit Triangulation(int64_t side) : points_{{0, 0}, {side, 0}, {0, side}}, fans_(3) { add(0, 1, 2); }

    const std::vector<LatticePoint>& points() const { return points_; }

    /// Lawson's insertion. All points must come before any constraint.
    uint32_t insert(const LatticePoint& place) {
        const glm::uvec3 around = locate(place);
        const auto point = static_cast<uint32_t>(points_.size());
        points_.push_back(place);
        fans_.emplace_back();
        remove(around.x, around.y, around.z);
        std::vector<glm::uvec2> rim{{around.x, around.y}, {around.y, around.z}, {around.z, around.x}};
        while (!rim.empty()) {
            const glm::uvec2 edge = rim.back();
            rim.pop_back();
            const uint32_t beyond = apex(edge.y, edge.x);
            const bool splitsEdge = turn(edge.x, edge.y, point) == 0;
            if (beyond != kNoPoint && (splitsEdge || wantsFlip(edge.x, edge.y, point, beyond))) {
                remove(edge.y, edge.x, beyond);
                rim.insert(rim.end(), {{edge.x, beyond}, {beyond, edge.y}});
            } else if (!splitsEdge) {
                add(edge.x, edge.y, point);
            }
        }
        return point;
    }

    /// Clears the triangles that the edge crosses, and fills each side anew (Anglada 1997).
    void constrain(uint32_t from, uint32_t to) {
        const auto first = std::ranges::find_if(fans_[from], [&](const glm::uvec2& opposite) {
            return turn(from, to, opposite.x) < 0 && turn(from, to, opposite.y) > 0;
        });
        if (first == fans_[from].end()) return;
        std::vector<uint32_t> right{first->x};
        std::vector<uint32_t> left{first->y};
        remove(from, right.back(), left.back());
        for (uint32_t next = apex(left.back(), right.back()); next != kNoPoint;
             next = apex(left.back(), right.back())) {
            remove(left.back(), right.back(), next);
            if (next == to) break;
            (turn(from, to, next) > 0 ? left : right).push_back(next);
        }
        std::ranges::reverse(right);
        fill(from, to, left);
        fill(to, from, right);
    }

    std::vector<glm::uvec3> triangles() const {
        std::vector<glm::uvec3> all;
        for (uint32_t point = 0; point < fans_.size(); ++point) {
            for (const glm::uvec2& opposite : fans_[point]) {
                if (point < opposite.x && point < opposite.y) all.emplace_back(point, opposite);
            }
        }
        return all;
    }

private:
    int64_t turn(uint32_t a, uint32_t b, uint32_t c) const {
        return orientation(points_[a], points_[b], points_[c]);
    }

    /// At `corner`, which lies to the left of the line from `a` to `b`.
    double angle(uint32_t a, uint32_t b, uint32_t corner) const {
        return std::atan2(
            static_cast<double>(turn(a, b, corner)),
            glm::dot(glm::dvec2(points_[a] - points_[corner]), glm::dvec2(points_[b] - points_[corner])));
    }

    bool wantsFlip(uint32_t a, uint32_t b, uint32_t left, uint32_t right) const {
        return turn(a, right, left) > 0 && turn(right, b, left) > 0 &&
               angle(a, b, left) + angle(b, a, right) > std::numbers::pi;
    }

    /// The third corner of the triangle to the left of an edge.
    uint32_t apex(uint32_t from, uint32_t to) const {
        const auto found = std::ranges::find(fans_[from], to, [](const glm::uvec2& edge) { return edge.x; });
        return found != fans_[from].end() ? found->y : kNoPoint;
    }

    void add(uint32_t a, uint32_t b, uint32_t c) {
        fans_[a].emplace_back(b, c);
        fans_[b].emplace_back(c, a);
        fans_[c].emplace_back(a, b);
    }

    void remove(uint32_t a, uint32_t b, uint32_t c) {
        std::erase(fans_[a], glm::uvec2(b, c));
        std::erase(fans_[b], glm::uvec2(c, a));
        std::erase(fans_[c], glm::uvec2(a, b));
    }

    /// Walks from the newest point. Trying the edges at random keeps the walk from going round in circles.
    glm::uvec3 locate(const LatticePoint& place) {
        glm::uvec3 at(fans_.size() - 1, fans_.back().front());
        for (int tried = 0, edge = 0; tried < 3;) {
            const uint32_t from = at[edge];
            const uint32_t to = at[edge = (edge + 1) % 3];
            ++tried;
            if (orientation(points_[from], points_[to], place) >= 0) continue;
            at = {to, from, apex(to, from)};
            tried = 0;
            edge = random_.uniform() < 0.5F ? 1 : 2;
        }
        return at;
    }

    /// `chain` runs from `from` to `to` on the left of the edge between them.
    void fill(uint32_t from, uint32_t to, std::span<const uint32_t> chain) {
        if (chain.empty()) return;
        const auto widest =
            std::ranges::max_element(chain, {}, [&](uint32_t corner) { return angle(from, to, corner); });
        add(from, to, *widest);
        fill(from, *widest, {chain.begin(), widest});
        fill(*widest, to, {widest + 1, chain.end()});
    }

    std::vector<LatticePoint> points_;
    std::vector<std::vector<glm::uvec2>> fans_;  ///< For each point, the far edges of its triangles.
    Random random_{1};
};

using DirectedEdge = std::pair<uint32_t, uint32_t>;

/// Each region goes by the greater length of its border, since simplifying may turn a sliver inside out.
std::vector<glm::uvec3> leftOf(const std::vector<DirectedEdge>& constraints,
                               const Triangulation& triangulation) {
    const std::vector<glm::uvec3> triangles = triangulation.triangles();
    std::map<DirectedEdge, uint32_t> triangleAt;
    for (uint32_t t = 0; t < triangles.size(); ++t) {
        for (int k = 0; k < 3; ++k) triangleAt[{triangles[t][k], triangles[t][(k + 1) % 3]}] = t;
    }
    std::vector<std::pair<uint32_t, double>> votes;
    for (const auto& [from, to] : constraints) {
        const double length =
            glm::length(glm::dvec2(triangulation.points()[to] - triangulation.points()[from]));
        if (const auto left = triangleAt.extract({from, to})) votes.emplace_back(left.mapped(), length);
        if (const auto right = triangleAt.extract({to, from})) votes.emplace_back(right.mapped(), -length);
    }
    DisjointSets regions(triangles.size());
    for (const auto& [edge, triangle] : triangleAt) {
        const auto neighbour = triangleAt.find({edge.second, edge.first});
        if (neighbour != triangleAt.end()) regions.join(triangle, neighbour->second);
    }
    std::vector<double> balance(triangles.size());
    for (const auto& [triangle, vote] : votes) balance[regions.find(triangle)] += vote;

    std::vector<glm::uvec3> kept;
    for (uint32_t t = 0; t < triangles.size(); ++t) {
        if (balance[regions.find(t)] > 0) kept.push_back(triangles[t]);
    }
    return kept;
}

}  // namespace

TrimmedTriangle trimTriangle(const std::vector<Contour>& contours, int64_t side) {
    Triangulation triangulation(side);
    std::vector<DirectedEdge> constraints;
    for (const Contour& contour : contours) {
        const uint32_t first = triangulation.insert(contour.front());
        for (uint32_t i = 1; i < contour.size(); ++i) {
            const uint32_t point = contour[i] == contour.front() ? first : triangulation.insert(contour[i]);
            constraints.emplace_back(first + i - 1, point);
        }
    }
    for (const auto& [from, to] : constraints) triangulation.constrain(from, to);

    TrimmedTriangle trimmed{.points = {}, .triangles = leftOf(constraints, triangulation)};
    for (const LatticePoint& point : triangulation.points())
        trimmed.points.emplace_back(glm::dvec2(point) / static_cast<double>(side));
    return trimmed;
}

}  // namespace tamiss::solids

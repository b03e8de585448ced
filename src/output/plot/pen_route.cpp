#include "output/plot/pen_route.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <algorithm>
#include <tuple>

namespace tamiss {
namespace {

constexpr size_t kNeighbours = 20;
constexpr int kMostSweeps = 12;
/// A move costs time in proportion to the stretch of the route that it shifts.
constexpr int kLongestShift = 20000;

/// Finds the ends near a point. Line i has the ends 2i and 2i + 1.
class EndGrid {
public:
    explicit EndGrid(const Polyline& ends) : ends_(ends), low_(ends.front()) {
        glm::vec2 high = low_;
        for (const glm::vec2 end : ends) {
            low_ = glm::min(low_, end);
            high = glm::max(high, end);
        }
        // About four ends to a cell.
        side_ = static_cast<int>(std::sqrt(ends.size() / 4.0)) + 1;
        cell_ = std::max({high.x - low_.x, high.y - low_.y, 1e-6F}) / side_;
        cells_.resize(static_cast<size_t>(side_) * side_);
        for (size_t end = 0; end < ends.size(); ++end)
            cells_[indexOf(cellOf(ends[end]))].push_back(static_cast<int>(end));
    }

    void remove(int end) { std::erase(cells_[indexOf(cellOf(ends_[end]))], end); }

    /// The nearest comes first.
    std::vector<int> nearest(glm::vec2 point, size_t count) const {
        std::vector<std::pair<float, int>> found;
        const glm::ivec2 centre = cellOf(point);
        for (int ring = 0; ring < side_; ++ring) {
            for (int y = -ring; y <= ring; ++y) {
                for (int x = -ring; x <= ring; x += std::abs(y) == ring ? 1 : 2 * ring) {
                    const glm::ivec2 cell = centre + glm::ivec2(x, y);
                    if (cell != glm::clamp(cell, 0, side_ - 1)) continue;
                    for (const int end : cells_[indexOf(cell)])
                        found.emplace_back(glm::distance(point, ends_[end]), end);
                }
            }
            std::ranges::sort(found);
            found.resize(std::min(found.size(), count));
            if (found.size() == count && found.back().first <= ring * cell_) break;
        }
        std::vector<int> ends(found.size());
        std::ranges::transform(found, ends.begin(), &std::pair<float, int>::second);
        return ends;
    }

private:
    glm::ivec2 cellOf(glm::vec2 point) const {
        return glm::clamp((point - low_) / cell_, 0.0F, side_ - 1.0F);
    }
    size_t indexOf(glm::ivec2 cell) const { return static_cast<size_t>(cell.y) * side_ + cell.x; }

    const Polyline& ends_;
    glm::vec2 low_;
    float cell_;
    int side_;
    std::vector<std::vector<int>> cells_;
};

/// The ends in the order that the pen visits them. A hop is named by the even place at which the pen comes
/// down: hop h leads from the end at h - 1 to the end at h.
class Route {
public:
    /// Always hops to the nearest line that is left.
    Route(const Polyline& ends, glm::vec2 start) : ends_(ends), start_(start), places_(ends.size()) {
        EndGrid grid(ends);
        for (const glm::vec2 end : ends) neighbours_.push_back(grid.nearest(end, kNeighbours));
        while (order_.size() < ends.size()) {
            const int down = grid.nearest(at(size() - 1), 1).front();
            for (const int end : {down, down ^ 1}) {
                places_[end] = size();
                order_.push_back(end);
                grid.remove(end);
            }
        }
    }

    void improve() {
        bool improved = true;
        for (int sweep = 0; sweep < kMostSweeps && improved; ++sweep) {
            improved = false;
            for (int place = 0; place < size(); ++place) improved |= tryReversal(place) || tryMove(place);
        }
    }

    const std::vector<int>& order() const { return order_; }

private:
    int size() const { return static_cast<int>(order_.size()); }
    glm::vec2 at(int place) const { return place < 0 ? start_ : ends_[order_[place]]; }
    static int hopAt(int place) { return place + place % 2; }

    /// The pen may stop anywhere, so the hop after the last line is free.
    float gap(int from, int to) const {
        return std::max(from, to) >= size() ? 0 : glm::distance(at(from), at(to));
    }
    float cost(int hop) const { return gap(hop - 1, hop); }
    /// By more than rounding could, or two moves might undo each other for ever.
    static bool saves(float before, float after) { return after < 0.9999F * before; }

    void reverse(int firstHop, int lastHop) {
        std::reverse(order_.begin() + firstHop, order_.begin() + lastHop);
        for (int place = firstHop; place < lastHop; ++place) places_[order_[place]] = place;
    }

    /// 2-opt: draws everything between two hops backwards.
    bool tryReversal(int place) {
        for (const int neighbour : neighbours_[order_[place]]) {
            const int a = std::min(hopAt(place), hopAt(places_[neighbour]));
            const int b = std::max(hopAt(place), hopAt(places_[neighbour]));
            if (a == b || b - a > kLongestShift || !saves(cost(a) + cost(b), gap(a - 1, b - 1) + gap(a, b)))
                continue;
            reverse(a, b);
            return true;
        }
        return false;
    }

    /// Or-opt: draws a run of lines that start or end here during another hop, either way round.
    bool tryMove(int place) {
        constexpr int kMostLines = 30;
        for (int span = 2; span <= 2 * kMostLines; span += 2) {
            const int first = place % 2 == 0 ? place : place + 1 - span;
            const int last = first + span;
            if (first < 0 || last > size()) break;
            const float cut = cost(first) + cost(last);
            const float joined = gap(first - 1, last);
            for (const int neighbour : neighbours_[order_[place]]) {
                // A move that pays has a new hop that is shorter than an old one, and is found from there.
                if (gap(place, places_[neighbour]) > std::max(cost(hopAt(place)), cut - joined)) break;
                const int hop = hopAt(places_[neighbour]);
                if ((hop >= first && hop <= last) || std::abs(hop - first) > kLongestShift) continue;
                const float forwards = gap(hop - 1, first) + gap(last - 1, hop);
                const float backwards = gap(hop - 1, last - 1) + gap(first, hop);
                if (!saves(cut + cost(hop), joined + std::min(forwards, backwards))) continue;
                // Reversing two neighbouring stretches and then both together swaps them.
                if (forwards < backwards) reverse(first, last);
                reverse(std::min(hop, last), std::max(hop, first));
                reverse(std::min(hop, first), std::max(hop, last));
                return true;
            }
        }
        return false;
    }

    const Polyline& ends_;
    glm::vec2 start_;
    std::vector<std::vector<int>> neighbours_;
    std::vector<int> order_;
    std::vector<int> places_;
};

}  // namespace

void orderForPen(std::vector<Polyline>& lines, glm::vec2 start) {
    if (lines.empty()) return;
    Polyline ends;
    for (const Polyline& line : lines) ends.insert(ends.end(), {line.front(), line.back()});
    Route route(ends, start);
    route.improve();

    std::vector<Polyline> ordered;
    for (size_t place = 0; place < ends.size(); place += 2) {
        const int down = route.order()[place];
        ordered.push_back(std::move(lines[down / 2]));
        if (down % 2 == 1) std::ranges::reverse(ordered.back());
    }
    lines = std::move(ordered);
}

}  // namespace tamiss

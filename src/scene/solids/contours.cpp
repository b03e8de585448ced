#include "scene/solids/contours.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include <algorithm>
#include <array>
#include <map>
#include <set>

namespace tamiss::solids {
namespace {

class MarchingTriangles {
public:
    MarchingTriangles(const Field& field, int cells)
        : field_(field), cells_(cells), step_(kLatticeSide / cells), values_((cells + 1) * (cells + 1)) {
        for (int y = 0; y <= cells; ++y) {
            for (int x = 0; x + y <= cells; ++x) values_[node(x, y)] = valueAt(step_ * LatticePoint(x, y));
        }
        for (int y = 0; y < cells; ++y) {
            for (int x = 0; x + y < cells; ++x) {
                march({node(x, y), node(x + 1, y), node(x, y + 1)});
                if (x + y + 1 < cells) march({node(x + 1, y), node(x + 1, y + 1), node(x, y + 1)});
            }
        }
    }

    std::vector<Contour> takeContours() {
        std::vector<Contour> contours;
        for (const Edge& start : borderStarts_) contours.push_back(follow(start));
        while (!next_.empty()) contours.push_back(follow(next_.begin()->first));
        return contours;
    }

private:
    using Edge = std::pair<int, int>;  // kept node, dropped node

    int node(int x, int y) const { return y * (cells_ + 1) + x; }
    LatticePoint placeOf(int index) const { return {index % (cells_ + 1), index / (cells_ + 1)}; }
    float valueAt(const LatticePoint& point) const {
        return field_(glm::vec2(point) / static_cast<float>(step_ * cells_));
    }

    bool isOnBorder(const Edge& edge) const {
        const LatticePoint sum = placeOf(edge.first) + placeOf(edge.second);
        return sum.x == 0 || sum.y == 0 || sum.x + sum.y == 2 * cells_;
    }

    void march(const std::array<int, 3>& corners) {
        Edge in{-1, -1};
        Edge out;
        for (size_t k = 0; k < 3; ++k) {
            const int from = corners[k];
            const int to = corners[(k + 1) % 3];
            if (values_[from] >= 0 && values_[to] < 0) in = {from, to};
            if (values_[from] < 0 && values_[to] >= 0) out = {to, from};
        }
        if (in.first < 0) return;
        next_[in] = out;
        if (isOnBorder(in)) borderStarts_.push_back(in);
    }

    /// On the border it is found by bisection, so that the neighbour, whose grid differs, finds the same.
    LatticePoint crossing(const Edge& edge) const {
        const LatticePoint start = step_ * placeOf(edge.first);
        const LatticePoint direction = placeOf(edge.second) - placeOf(edge.first);
        const double share = values_[edge.first] / (values_[edge.first] - values_[edge.second]);
        auto along = static_cast<int64_t>(share * static_cast<double>(step_));
        if (isOnBorder(edge)) {
            along = 0;
            for (int64_t dropped = step_; dropped - along > 1;) {
                const int64_t middle = (along + dropped) / 2;
                (valueAt(start + middle * direction) >= 0 ? along : dropped) = middle;
            }
        }
        return start + std::clamp<int64_t>(along, 1, step_ - 1) * direction;
    }

    Contour follow(Edge edge) {
        Contour contour{crossing(edge)};
        while (const auto link = next_.extract(edge)) {
            edge = link.mapped();
            contour.push_back(crossing(edge));
        }
        return contour;
    }

    const Field& field_;
    int cells_;
    int64_t step_;
    std::vector<float> values_;
    std::map<Edge, Edge> next_;
    std::vector<Edge> borderStarts_;
};

/// A straight line that stands for a run of a contour's points.
struct Chord {
    const Contour* contour;
    size_t first;
    size_t last;

    const LatticePoint& start() const { return (*contour)[first]; }
    const LatticePoint& end() const { return (*contour)[last]; }
    int64_t left() const { return std::min(start().x, end().x); }
    int64_t right() const { return std::max(start().x, end().x); }
    bool canSplit() const { return last > first + 1; }
};

/// The point between the chord's ends that lies farthest from it, and how far.
std::pair<size_t, double> farthestFrom(const Chord& chord, const glm::dmat2& metric) {
    const glm::dvec2 along = metric * glm::dvec2(chord.end() - chord.start());
    std::pair<size_t, double> farthest{chord.first + 1, 0};
    for (size_t i = chord.first + 1; i < chord.last; ++i) {
        const glm::dvec2 offset = metric * glm::dvec2((*chord.contour)[i] - chord.start());
        const double share = std::clamp(glm::dot(offset, along) / (glm::dot(along, along) + 1e-30), 0.0, 1.0);
        const double distance = glm::distance(offset, share * along);
        if (distance > farthest.second) farthest = {i, distance};
    }
    return farthest;
}

void splitChord(std::vector<Chord>& chords, size_t index, size_t at) {
    chords.push_back({chords[index].contour, at, chords[index].last});
    chords[index].last = at;
}

bool liesWithin(const LatticePoint& point, const Chord& chord) {
    const LatticePoint product = (point - chord.start()) * (point - chord.end());
    return orientation(chord.start(), chord.end(), point) == 0 && product.x + product.y < 0;
}

/// Whether they meet other than at one common end.
bool touch(const Chord& a, const Chord& b) {
    const auto straddles = [](const Chord& line, const Chord& other) {
        return glm::sign(orientation(line.start(), line.end(), other.start())) *
                   glm::sign(orientation(line.start(), line.end(), other.end())) <
               0;
    };
    return (straddles(a, b) && straddles(b, a)) || (a.start() == b.end() && a.end() == b.start()) ||
           liesWithin(a.start(), b) || liesWithin(a.end(), b) || liesWithin(b.start(), a) ||
           liesWithin(b.end(), a);
}

/// Returns whether it split any.
bool splitTouchingChords(std::vector<Chord>& chords, const glm::dmat2& metric) {
    std::ranges::stable_sort(chords, {}, &Chord::left);
    std::set<size_t> touching;
    for (size_t a = 0; a < chords.size(); ++a) {
        for (size_t b = a + 1; b < chords.size() && chords[b].left() <= chords[a].right(); ++b) {
            if (touch(chords[a], chords[b])) touching.insert({a, b});
        }
    }
    std::erase_if(touching, [&](size_t index) { return !chords[index].canSplit(); });
    for (const size_t index : touching) splitChord(chords, index, farthestFrom(chords[index], metric).first);
    return !touching.empty();
}

bool isSpeck(const Contour& contour, const glm::dmat2& metric) {
    constexpr double kLeastArea = 12;
    if (contour.front() != contour.back()) return false;
    int64_t twiceArea = 0;
    for (size_t i = 2; i < contour.size(); ++i)
        twiceArea += orientation(contour[0], contour[i - 1], contour[i]);
    return std::abs(static_cast<double>(twiceArea) * glm::determinant(metric)) < 2 * kLeastArea;
}

/// A loop's start is always kept, so it had better be a tip.
void startAtTip(Contour& loop, const glm::dmat2& metric) {
    const size_t tip = farthestFrom({&loop, 0, loop.size() - 1}, metric).first;
    loop.pop_back();
    std::rotate(loop.begin(), loop.begin() + static_cast<ptrdiff_t>(tip), loop.end());
    loop.push_back(loop.front());
}

}  // namespace

std::vector<Contour> traceContours(const Field& field, int cells) {
    return MarchingTriangles(field, cells).takeContours();
}

std::vector<Contour> simplifyContours(std::vector<Contour> contours, const glm::dmat2& metric) {
    std::erase_if(contours, [&](const Contour& contour) { return isSpeck(contour, metric); });
    std::vector<Chord> chords;
    for (Contour& contour : contours) {
        if (contour.front() == contour.back()) startAtTip(contour, metric);
        chords.push_back({&contour, 0, contour.size() - 1});
    }
    for (size_t c = 0; c < chords.size(); ++c) {
        while (chords[c].canSplit()) {
            const auto [at, distance] = farthestFrom(chords[c], metric);
            if (distance <= 1 && chords[c].start() != chords[c].end()) break;
            splitChord(chords, c, at);
        }
    }
    while (splitTouchingChords(chords, metric)) continue;

    std::ranges::sort(chords, {}, [](const Chord& chord) { return std::pair(chord.contour, chord.first); });
    std::vector<Contour> simplified;
    for (const Chord& chord : chords) {
        if (chord.first == 0) simplified.push_back({chord.start()});
        simplified.back().push_back(chord.end());
    }
    return simplified;
}

}  // namespace tamiss::solids

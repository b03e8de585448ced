#include "output/plot/joining.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

#include "output/plot/nearby.hpp"
#include "output/plot/stroke_measures.hpp"

namespace tamiss {
namespace {

constexpr float kTouching = 0.3F;
/// Round ends that are this near leave no paper between them.
constexpr float kCornerGap = 1.3F;
constexpr float kWidestSidestep = 0.75F;
constexpr float kStraightOnCosine = 0.87F;  // 30 degrees
constexpr float kSharpestCosine = -0.8F;    // 143 degrees; a sharper turn would run back over its own ink
/// A sidestep is spread over this many times its size on each stroke, so that it shows as no kink.
constexpr float kEasing = 6;
constexpr float kEndHeadingReach = 2;
constexpr size_t kUnjoined = SIZE_MAX;

/// Stroke i has the ends 2i and 2i + 1.
struct StrokeEnd {
    glm::vec2 position;
    glm::vec2 outwards;
    float length;  ///< Of its stroke.
    size_t partner = kUnjoined;
    float easing = 0;  ///< The length that it gives up to the join.
};

struct Join {
    float cost;
    size_t first;
    size_t second;
    float sidestep;
};

std::vector<StrokeEnd> endsOf(const std::vector<DrawnStroke>& strokes) {
    std::vector<StrokeEnd> ends;
    for (const DrawnStroke& stroke : strokes) {
        const std::vector<StrokePoint>& points = stroke.points;
        const float length = inkOf(points).length;
        ends.push_back({points.front().position, -headingAt(points, 0, kEndHeadingReach), length});
        ends.push_back(
            {points.back().position, headingAt(points, points.size() - 1, kEndHeadingReach), length});
    }
    return ends;
}

bool areAlike(const DrawnStroke& a, const DrawnStroke& b) {
    return a.kind == b.kind && a.layer == b.layer && a.hidden == b.hidden && a.color == b.color;
}

std::optional<Join> joinOf(const std::vector<StrokeEnd>& ends, size_t first, size_t second,
                           const DrawnStroke& stroke, float widestGap) {
    const StrokeEnd& a = ends[first];
    const StrokeEnd& b = ends[second];
    const glm::vec2 way = b.position - a.position;
    const float gap = glm::length(way);
    if (gap > (stroke.hidden ? kTouching : widestGap)) return std::nullopt;
    const bool isRing = first / 2 == second / 2;
    if (isRing && a.length < 3 * gap) return std::nullopt;

    const float straightness = -glm::dot(a.outwards, b.outwards);
    // Going straight on counts for more than a pen's width of gap.
    const float cost = gap + 4 * (1 - straightness);
    if (straightness > kStraightOnCosine) {
        const glm::vec2 along = glm::normalize(a.outwards - b.outwards);
        const float sidestep = std::abs(way.x * along.y - way.y * along.x);
        if (sidestep > kWidestSidestep || glm::dot(way, along) < -kCornerGap) return std::nullopt;
        return Join{cost + sidestep, first, second, sidestep};
    }
    const bool turnsCorner =
        stroke.kind == StrokeKind::Outline && gap < kCornerGap && straightness > kSharpestCosine;
    return turnsCorner ? std::optional(Join{cost, first, second, 0}) : std::nullopt;
}

/// The best joins are made first.
void pairEnds(std::vector<StrokeEnd>& ends, const std::vector<DrawnStroke>& strokes, float widestGap) {
    Nearby<size_t> earlier(widestGap);
    std::vector<Join> joins;
    for (size_t end = 0; end < ends.size(); ++end) {
        earlier.forEach(ends[end].position, [&](size_t other) {
            if (!areAlike(strokes[other / 2], strokes[end / 2])) return;
            if (const auto join = joinOf(ends, other, end, strokes[end / 2], widestGap))
                joins.push_back(*join);
        });
        earlier.add(ends[end].position, end);
    }
    std::ranges::sort(joins, {},
                      [](const Join& join) { return std::tuple(join.cost, join.first, join.second); });
    for (const Join& join : joins) {
        StrokeEnd& a = ends[join.first];
        StrokeEnd& b = ends[join.second];
        if (a.partner != kUnjoined || b.partner != kUnjoined) continue;
        a.partner = join.second;
        b.partner = join.first;
        // Ends that have run past each other step back, or the pen would reverse between them.
        const float overlap = std::max(glm::dot(a.position - b.position, a.outwards - b.outwards) / 2, 0.0F);
        for (StrokeEnd* end : {&a, &b})
            end->easing = std::min(kEasing * join.sidestep + overlap / 2, end->length / 3);
    }
}

/// Empties the strokes that it takes.
DrawnStroke chainFrom(size_t start, std::vector<DrawnStroke>& strokes, const std::vector<StrokeEnd>& ends) {
    std::vector<StrokePoint> chain;
    for (size_t end = start; end != kUnjoined; end = ends[end ^ 1].partner) {
        if (end == start && !chain.empty()) {
            chain.push_back(chain.front());
            break;
        }
        std::vector<StrokePoint>& points = strokes[end / 2].points;
        if (end % 2 == 0) std::ranges::reverse(points);
        shorten(points, ends[end].easing);
        std::ranges::reverse(points);
        shorten(points, ends[end ^ 1].easing);
        chain.insert(chain.end(), points.begin(), points.end());
        points.clear();
    }
    DrawnStroke joined = strokes[start / 2];
    joined.points = std::move(chain);
    return joined;
}

}  // namespace

std::vector<DrawnStroke> joinStrokes(std::vector<DrawnStroke> strokes, float widestGap) {
    std::vector<StrokeEnd> ends = endsOf(strokes);
    pairEnds(ends, strokes, widestGap);
    std::vector<DrawnStroke> joined;
    // What is left after the chains with a free end are rings.
    for (const bool takesRings : {false, true}) {
        for (size_t end = 0; end < ends.size(); ++end) {
            if (!strokes[end / 2].points.empty() && (takesRings || ends[end].partner == kUnjoined))
                joined.push_back(chainFrom(end, strokes, ends));
        }
    }
    return joined;
}

}  // namespace tamiss

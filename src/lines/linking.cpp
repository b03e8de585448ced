#include "lines/linking.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "base/random.hpp"

namespace tamiss {
namespace {

// In pixels.
constexpr float kLinkCell = 6;
constexpr float kWidestGap = 2.5F;
constexpr float kMostSidestep = 0.7F;
constexpr float kHeadingBase = 2.5F;  ///< Shorter pieces, as on a fine mesh, have no direction to speak of.
constexpr float kClosestPoints = 1;
constexpr float kShortestStroke = 2.5F;
/// The tangent of the sharpest turn that a stroke takes without a corner.
constexpr float kSharpestTurn = 0.85F;

float distanceToSegment(glm::vec2 point, glm::vec2 a, glm::vec2 b) {
    const float share = glm::dot(point - a, b - a) / (glm::dot(b - a, b - a) + 1e-12F);
    return glm::distance(point, a + std::clamp(share, 0.0F, 1.0F) * (b - a));
}

glm::vec2 middleOf(const LinePiece& piece) {
    return (piece.ends[0].position + piece.ends[1].position) / 2.0F;
}

/// Finds the items whose middles lie within a cell's width of a point, and some more.
template <typename Item>
class NearbyItems {
public:
    void add(glm::vec2 middle, const Item& item) { cells_[keyOf(middle, 0, 0)].push_back(item); }

    void forEachNear(glm::vec2 point, const auto& visit) const {
        for (int i = 0; i < 9; ++i) {
            const auto cell = cells_.find(keyOf(point, i % 3 - 1, i / 3 - 1));
            if (cell != cells_.end()) std::ranges::for_each(cell->second, visit);
        }
    }

private:
    static int64_t keyOf(glm::vec2 point, int right, int up) {
        const glm::ivec2 cell(glm::floor(point / kLinkCell));
        return int64_t{cell.y + up} * (1 << 20) + cell.x + right;
    }

    std::unordered_map<int64_t, std::vector<Item>> cells_;
};

class Linker {
public:
    explicit Linker(const std::vector<LinePiece>& pieces) : pieces_(pieces), used_(pieces.size()) {
        for (size_t i = 0; i < pieces.size(); ++i) nearby_.add(middleOf(pieces[i]), i);
    }

    /// The stroke through this piece, unless the piece is spent.
    std::optional<DrawnStroke> strokeThrough(size_t seed) {
        const LinePiece& piece = pieces_[seed];
        if (used_[seed] || isCovered(piece)) return std::nullopt;
        used_[seed] = true;
        DrawnStroke stroke{.id = piece.id,
                           .kind = StrokeKind::Outline,
                           .points = {piece.ends[0], piece.ends[1]},
                           .line = piece.kind,
                           .hidden = piece.hidden,
                           .color = piece.color,
                           .part = piece.part};
        extend(stroke);
        std::ranges::reverse(stroke.points);
        extend(stroke);

        float length = 0;
        for (size_t i = 1; i < stroke.points.size(); ++i)
            length += glm::distance(stroke.points[i - 1].position, stroke.points[i].position);
        if (length < kShortestStroke) return std::nullopt;
        for (size_t i = 1; i < stroke.points.size(); ++i) {
            const LinePiece inked{{stroke.points[i - 1], stroke.points[i]}};
            inked_.add(middleOf(inked), inked);
        }
        return stroke;
    }

private:
    bool isCovered(const StrokePoint& point) const {
        bool covered = false;
        inked_.forEachNear(point.position, [&](const LinePiece& inked) {
            const float reach = kMostSidestep + std::max(inked.ends[0].width - point.width, 0.0F) / 2;
            covered = covered || distanceToSegment(point.position, inked.ends[0].position,
                                                   inked.ends[1].position) < reach;
        });
        return covered;
    }
    bool isCovered(const LinePiece& piece) const {
        return isCovered(piece.ends[0]) && isCovered(piece.ends[1]) &&
               isCovered(StrokePoint{middleOf(piece), piece.ends[0].width});
    }

    static glm::vec2 headingOf(const std::vector<StrokePoint>& points) {
        glm::vec2 way(0);
        for (size_t i = points.size() - 1; i-- > 0 && glm::length(way) < kHeadingBase;)
            way = points.back().position - points[i].position;
        return way / (glm::length(way) + 1e-9F);
    }

    /// Takes the piece that carries the stroke on most nearly straight, again and again.
    void extend(DrawnStroke& stroke) {
        while (true) {
            const glm::vec2 tip = stroke.points.back().position;
            const glm::vec2 heading = headingOf(stroke.points);
            // A ring ends where it began.
            constexpr size_t kFewestInRing = 5;
            const glm::vec2 toStart = stroke.points.front().position - tip;
            if (stroke.points.size() >= kFewestInRing && glm::length(toStart) < kMostSidestep) return;

            const auto local = [&](const StrokePoint& point) {
                const glm::vec2 way = point.position - tip;
                return glm::vec2(glm::dot(way, heading), std::abs(way.x * heading.y - way.y * heading.x));
            };
            std::tuple<float, size_t, int> best(HUGE_VALF, 0, 0);
            nearby_.forEachNear(tip, [&](size_t index) {
                const LinePiece& piece = pieces_[index];
                if (used_[index] || piece.kind != stroke.line || piece.hidden != stroke.hidden ||
                    piece.color != stroke.color)
                    return;
                const int farEnd = local(piece.ends[1]).x > local(piece.ends[0]).x ? 1 : 0;
                const glm::vec2 from = local(piece.ends[1 - farEnd]);
                const glm::vec2 to = local(piece.ends[farEnd]);
                const float gap = distanceToSegment(tip, piece.ends[0].position, piece.ends[1].position);
                const auto isInLine = [](glm::vec2 end) {
                    return end.y < kMostSidestep + kSharpestTurn * std::abs(end.x);
                };
                const bool continues =
                    to.x > 0 && isInLine(from) && isInLine(to) &&
                    (gap < kMostSidestep || (gap < kWidestGap && from.y < kMostSidestep + from.x / 2));
                if (continues) best = std::min(best, {gap + to.y / (to.x + 1), index, farEnd});
            });
            const auto [cost, index, farEnd] = best;
            if (cost == HUGE_VALF || isCovered(pieces_[index])) return;
            used_[index] = true;
            stroke.points.push_back(pieces_[index].ends[farEnd]);
            // Contours slide over the surface, but the least of the IDs that one gathers seldom changes.
            stroke.id = std::min<uint64_t>(stroke.id, pieces_[index].id);
        }
    }

    const std::vector<LinePiece>& pieces_;
    std::vector<bool> used_;
    NearbyItems<size_t> nearby_;
    NearbyItems<LinePiece> inked_;
};

void dropClosePoints(std::vector<StrokePoint>& points) {
    size_t kept = 1;
    for (size_t i = 1; i < points.size(); ++i) {
        if (i + 1 == points.size() ||
            glm::distance(points[kept - 1].position, points[i].position) >= kClosestPoints)
            points[kept++] = points[i];
    }
    points.resize(kept);
}

}  // namespace

std::vector<DrawnStroke> linkPieces(std::vector<LinePiece> pieces) {
    // Heavy lines first, so that it is the light and the hidden ones that give way.
    std::ranges::sort(pieces, {}, [](const LinePiece& piece) {
        const auto& [a, b] = piece.ends;
        return std::tuple(piece.hidden, -a.width - b.width, piece.kind, piece.id, a.position.x, a.position.y,
                          b.position.x, b.position.y, piece.part);
    });
    Linker linker(pieces);
    std::vector<DrawnStroke> strokes;
    for (size_t seed = 0; seed < pieces.size(); ++seed) {
        std::optional<DrawnStroke> stroke = linker.strokeThrough(seed);
        if (!stroke) continue;
        dropClosePoints(stroke->points);
        // 53 bits, like the IDs of hatching.
        stroke->id = scramble(stroke->id << 8 | (stroke->hidden ? 1U << 7 : 0) |
                              static_cast<uint64_t>(stroke->line)) >>
                     11;
        strokes.push_back(std::move(*stroke));
    }
    return strokes;
}

}  // namespace tamiss

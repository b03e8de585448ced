#include "lines/image_edges.hpp"

#include "lines/edge_points.hpp"
#include "lines/polylines.hpp"

namespace tamiss {
namespace {

constexpr float kFaintestEdge = 0.07F;

// Lengths are in texels.
constexpr size_t kFewestEdgePoints = 7;
/// Contrast times length: a stitch passes by the first, and a faint seam by the second.
constexpr float kLeastWeight = 3.5F;
/// Parallel edges this close are the two sides of one line.
constexpr float kWidestLine = 4.2F;
constexpr float kCurveTolerance = 0.3F;

using EdgeChain = std::vector<uint32_t>;

glm::vec2 alongEdge(const EdgePoint& point) {
    return {-point.across.y, point.across.x};
}

class EdgeTracer {
public:
    EdgeTracer(std::vector<EdgePoint> points, const SurfaceTexture& texture)
        : points_(std::move(points)),
          pointInTexel_(texture.image.size, kNone),
          isDrawn_(points_.size()),
          isColor_(texture.role == kColorMap) {
        for (uint32_t p = 0; p < points_.size(); ++p) {
            const glm::ivec2 texel = points_[p].position;
            pointInTexel_.at(texel.x, texel.y) = p;
        }
    }

    std::vector<ImageCurve> trace() {
        std::vector<std::pair<float, EdgeChain>> chains;
        forEachChain([&](const EdgeChain& chain) {
            forEachRun(
                chain, [&](size_t i) { return standsOut(chain, i); },
                [&](std::span<const uint32_t> run) {
                    const float weight = weightOf(run);
                    if (weight > kLeastWeight) chains.emplace_back(weight, EdgeChain(run.begin(), run.end()));
                });
        });
        std::ranges::stable_sort(chains, [](const auto& a, const auto& b) { return a.first > b.first; });

        std::vector<ImageCurve> curves;
        for (const auto& entry : chains) {
            const EdgeChain& chain = entry.second;
            const auto draw = [&](size_t i) {
                isDrawn_[chain[i]] = !isBesideDrawn(points_[chain[i]]);
                return static_cast<bool>(isDrawn_[chain[i]]);
            };
            forEachRun(chain, draw, [&](std::span<const uint32_t> run) { curves.push_back(curveOf(run)); });
        }
        return curves;
    }

private:
    uint32_t pointAt(const glm::vec2& position) const {
        const glm::ivec2 texel = glm::floor(position);
        const bool isInside = texel == glm::clamp(texel, glm::ivec2(0), pointInTexel_.size - 1);
        return isInside ? pointInTexel_.at(texel.x, texel.y) : kNone;
    }

    /// The nearest point that carries the edge on, for each way along it.
    glm::uvec2 neighboursOf(const EdgePoint& point) const {
        constexpr float kLeastAlignment = 0.5F;
        glm::uvec2 neighbours(kNone);
        glm::vec2 nearest(HUGE_VALF);
        for (int k = 0; k < 25; ++k) {
            const uint32_t other =
                k == 12 ? kNone : pointAt(point.position + glm::vec2(k % 5 - 2, k / 5 - 2));
            if (other == kNone || std::abs(glm::dot(points_[other].across, point.across)) < kLeastAlignment)
                continue;
            const glm::vec2 step = points_[other].position - point.position;
            const float ahead = glm::dot(step, alongEdge(point));
            const int way = ahead > 0 ? 1 : 0;
            if (std::abs(ahead) < std::abs(glm::dot(step, point.across)) || glm::length(step) >= nearest[way])
                continue;
            nearest[way] = glm::length(step);
            neighbours[way] = other;
        }
        return neighbours;
    }

    template <typename Visit>
    void forEachChain(const Visit& visit) const {
        std::vector<glm::uvec2> neighbours;
        std::vector<glm::vec3> positions;
        for (const EdgePoint& point : points_) {
            neighbours.push_back(neighboursOf(point));
            positions.emplace_back(point.position, 0);
        }
        std::vector<uint32_t> links;
        for (uint32_t p = 0; p < points_.size(); ++p) {
            for (const uint32_t other : {neighbours[p].x, neighbours[p].y}) {
                if (other < p && (neighbours[other].x == p || neighbours[other].y == p))
                    links.insert(links.end(), {other, p});
            }
        }
        EdgeChain chain;
        SegmentChainer(SegmentChainer::AtCorner::Follow)
            .forEachChain(positions, links, [&](std::span<const uint32_t> ends) {
                chain.clear();
                for (const uint32_t end : ends) chain.push_back(links[end]);
                if (chain.size() >= kFewestEdgePoints) visit(chain);
            });
    }

    /// Visits the stretches of a chain for which `holds`, which is asked once for each point, in order.
    template <typename Holds, typename Visit>
    static void forEachRun(const EdgeChain& chain, const Holds& holds, const Visit& visit) {
        constexpr size_t kLongestGap = 3;
        size_t first = 0;
        size_t end = 0;
        for (size_t i = 0; i <= chain.size(); ++i) {
            if (i < chain.size() && !holds(i)) continue;
            if (i == chain.size() || end == 0 || i > end + kLongestGap) {
                if (end >= first + kFewestEdgePoints) visit(std::span(chain).subspan(first, end - first));
                first = i;
            }
            end = i + 1;
        }
    }

    /// Whether the edge round this point is much steeper than its quieter side.
    bool standsOut(const EdgeChain& chain, size_t middle) const {
        constexpr size_t kReach = 8;
        float contrast = 0;
        glm::vec2 sides(0);
        const size_t first = middle - std::min(middle, kReach);
        glm::vec2 across = points_[chain[first]].across;
        const size_t end = std::min(middle + kReach + 1, chain.size());
        for (size_t i = first; i < end; ++i) {
            const EdgePoint& point = points_[chain[i]];
            const bool isTurned = glm::dot(point.across, across) < 0;
            across = isTurned ? -point.across : point.across;
            contrast += point.contrast;
            sides += isTurned ? glm::vec2(point.surroundings.y, point.surroundings.x) : point.surroundings;
        }
        // Small lettering is as crowded as weave, but far bolder. In a normal map, weave is bold too.
        const float boldness = isColor_ ? glm::smoothstep(0.15F, 0.4F, contrast / (end - first)) : 0;
        return contrast > glm::mix(3.2F, 1.7F, boldness) * std::min(sides.x, sides.y);
    }

    float meanContrastOf(std::span<const uint32_t> run) const {
        float sum = 0;
        for (const uint32_t point : run) sum += points_[point].contrast;
        return sum / run.size();
    }

    /// The rim of a stain wavers, where a drawn or a made edge turns steadily or not at all.
    float weightOf(std::span<const uint32_t> run) const {
        constexpr size_t kStride = 3;
        constexpr float kWaveringPenalty = 2;
        float wavering = 0;
        float lastTurn = 0;
        for (size_t i = 2 * kStride; i < run.size(); i += kStride) {
            const glm::vec2& middle = points_[run[i - kStride]].position;
            const glm::vec2 before = middle - points_[run[i - 2 * kStride]].position;
            const glm::vec2 after = points_[run[i]].position - middle;
            const float turn = std::atan2(before.x * after.y - before.y * after.x, glm::dot(before, after));
            if (turn * lastTurn < 0) wavering += std::min(std::abs(turn), std::abs(lastTurn));
            lastTurn = turn;
        }
        const float contrast = meanContrastOf(run) - kWaveringPenalty * wavering / run.size();
        return contrast < kFaintestCurve ? 0 : contrast * run.size();
    }

    bool isBesideDrawn(const EdgePoint& point) const {
        for (int step = -5; step <= 5; ++step) {
            // A second texel, or the walk could slip through a diagonal edge.
            for (const float aside : {0.0F, 0.7F}) {
                const uint32_t other =
                    pointAt(point.position + 0.9F * step * point.across + aside * alongEdge(point));
                if (other == kNone || !isDrawn_[other]) continue;
                const float apart =
                    std::abs(glm::dot(points_[other].position - point.position, point.across));
                if (apart > 1.5F && apart < kWidestLine &&
                    std::abs(glm::dot(points_[other].across, point.across)) > 0.9F)
                    return true;
            }
        }
        return false;
    }

    ImageCurve curveOf(std::span<const uint32_t> run) const {
        std::vector<glm::vec2> line;
        for (const uint32_t point : run) line.push_back(points_[point].position);
        for (int pass = 0; pass < 3; ++pass) {
            glm::vec2 previous = line[0];
            for (size_t i = 1; i + 1 < line.size(); ++i)
                previous = std::exchange(line[i], (previous + 2.0F * line[i] + line[i + 1]) / 4.0F);
        }
        // An edge that leaves the image goes right to its side, where the next tile takes it up.
        const glm::vec2 size = pointInTexel_.size;
        for (const auto& [end, inner] :
             {std::pair<size_t, size_t>(0, 1), {line.size() - 1, line.size() - 2}}) {
            const glm::vec2 heading = line[end] - line[inner];
            for (int k = 0; k < 2; ++k) {
                const float side = heading[k] > 0 ? size[k] : 0;
                if (std::abs(heading[k]) > 0.5F && std::abs(side - line[end][k]) < 1)
                    line[end] += heading * ((side - line[end][k]) / heading[k]);
            }
        }
        ImageCurve curve{{line[0] / size}, meanContrastOf(run)};
        simplifyPolyline(
            0, line.size() - 1, kCurveTolerance, [&](size_t i) { return line[i]; },
            [&](size_t i) { curve.points.push_back(line[i] / size); });
        return curve;
    }

    std::vector<EdgePoint> points_;
    Grid<uint32_t> pointInTexel_;
    std::vector<bool> isDrawn_;
    bool isColor_;
};

}  // namespace

std::vector<ImageCurve> findImageCurves(const SurfaceTexture& texture, const Wraps& wraps) {
    return EdgeTracer(findEdgePoints(texture, wraps, kFaintestEdge), texture).trace();
}

}  // namespace tamiss

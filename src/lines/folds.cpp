#include "lines/folds.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <optional>

namespace tamiss {
namespace {

// Curvatures in inverse model radii, and lengths in model radii.
constexpr float kFaintestValley = 15;
constexpr float kFaintestRidge = 42;
constexpr float kLeastWeightedLength = 0.02F;
/// A fold of less weight than this counts against itself, so that faint ones cannot win by meandering.
constexpr float kUnconvincing = 0.2F;
constexpr float kFaintestFold = 0.3F;
constexpr float kMostFoldShift = 0.002F;

struct FoldPoint {
    uint32_t edge;
    float share;   ///< Of the way along that half-edge.
    float weight;  ///< From 0 where the fold is faint to 1.
};

using FoldLine = std::vector<FoldPoint>;

/// Where the bend is at its tightest between the edge's two ends.
std::optional<FoldPoint> crossingOf(const OutlineMesh& mesh, const std::vector<Bend>& bends, uint32_t edge) {
    const Bend& a = bends[mesh.from(edge)];
    const Bend& b = bends[mesh.to(edge)];
    const float agreement = glm::dot(a.across, b.across);
    if (a.curvature * b.curvature <= 0 || std::abs(agreement) < 0.6F || a.rise * b.rise * agreement >= 0)
        return std::nullopt;

    const glm::vec3 step = mesh.points[mesh.to(edge)] - mesh.points[mesh.from(edge)];
    const bool isPeak = a.rise * glm::dot(a.across, step) > 0 || b.rise * glm::dot(b.across, step) < 0;
    const float share = std::abs(a.rise) / (std::abs(a.rise) + std::abs(b.rise));
    const float curvature = glm::mix(a.curvature, b.curvature, share);
    const float strength = curvature < 0 ? -curvature / kFaintestValley : curvature / kFaintestRidge;
    if (!isPeak || !(strength > 1)) return std::nullopt;
    return FoldPoint{edge, share, std::min((strength - 1) / 1.5F, 1.0F)};
}

glm::vec3 placeOf(const OutlineMesh& mesh, const FoldPoint& point) {
    return glm::mix(mesh.points[mesh.from(point.edge)], mesh.points[mesh.to(point.edge)], point.share);
}

MeshLine smoothedLineOf(const OutlineMesh& mesh, const FoldLine& fold) {
    constexpr int kRadius = 4;
    const auto count = static_cast<int>(fold.size());
    const bool isRing = fold.front().edge == fold.back().edge;
    MeshLine line{LineKind::Fold};
    for (int i = 0; i < count; ++i) {
        const auto& [edge, share, weight] = fold[i];
        const int radius = std::min({kRadius, i, count - 1 - i});
        glm::vec3 shift(0);
        for (int j = -radius; j <= radius; ++j)
            shift += static_cast<float>(radius + 1 - std::abs(j)) *
                     (placeOf(mesh, fold[i + j]) - placeOf(mesh, fold[i]));
        shift /= static_cast<float>((radius + 1) * (radius + 1));
        const float taper = isRing ? 1 : std::sqrt((static_cast<float>(radius) + 0.5F) / (kRadius + 0.5F));
        line.points.push_back(
            {{mesh.from(edge), mesh.to(edge), mesh.to(edge)},
             {1 - share, share, 0},
             taper * glm::mix(kFaintestFold, 1.0F, weight),
             shift / std::sqrt(1 + lengthSquared(shift) / (kMostFoldShift * kMostFoldShift))});
    }
    return line;
}

}  // namespace

std::vector<MeshLine> findFolds(const OutlineMesh& mesh, const std::vector<PointCurvature>& curvatures) {
    const std::vector<Bend> bends = measureBends(mesh, curvatures);
    std::vector<bool> used(mesh.edges.size());
    const auto take = [&](uint32_t edge) {
        const auto crossing =
            used[edge] || !mesh.isSmooth(edge) ? std::nullopt : crossingOf(mesh, bends, edge);
        if (crossing) used[edge] = used[mesh.twins[edge]] = true;
        return crossing;
    };
    const auto extend = [&](FoldLine& fold, uint32_t entry) {
        while (true) {
            std::optional<FoldPoint> next = take(nextHalfEdge(entry));
            if (!next) next = take(nextHalfEdge(nextHalfEdge(entry)));
            if (!next) return;
            fold.push_back(*next);
            entry = mesh.twins[next->edge];
        }
    };

    std::vector<MeshLine> folds;
    for (uint32_t edge = 0; edge < mesh.edges.size(); ++edge) {
        const std::optional<FoldPoint> start = take(edge);
        if (!start) continue;
        FoldLine fold{*start};
        extend(fold, edge);
        std::ranges::reverse(fold);
        extend(fold, mesh.twins[edge]);

        float weightedLength = 0;
        for (size_t i = 1; i < fold.size(); ++i)
            weightedLength += (fold[i].weight - kUnconvincing) *
                              glm::distance(placeOf(mesh, fold[i - 1]), placeOf(mesh, fold[i]));
        if (fold.size() < 4 || weightedLength < kLeastWeightedLength) continue;
        // A ring ends where it starts.
        if (fold.front().edge / 3 == mesh.twins[fold.back().edge] / 3 ||
            mesh.twins[fold.front().edge] / 3 == mesh.twins[fold.back().edge] / 3)
            fold.push_back(fold.front());
        folds.push_back(smoothedLineOf(mesh, fold));
    }
    return folds;
}

}  // namespace tamiss

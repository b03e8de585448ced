#include "lines/folds.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <optional>

#include "lines/curvature.hpp"

namespace tamiss {
namespace {

// Curvatures in inverse model radii, and lengths in model radii.
constexpr float kFaintestValley = 12;
constexpr float kFaintestRidge = 42;
constexpr float kLeastWeightedLength = 0.02F;
/// A fold of less weight than this counts against itself, so that faint ones cannot win by meandering.
constexpr float kUnconvincing = 0.2F;
constexpr float kMostFoldShift = 0.002F;

/// Where the bend is at its tightest between the edge's two ends.
std::optional<FoldPoint> crossingOf(const OutlineMesh& mesh, const std::vector<glm::vec3>& points,
                                    const std::vector<Bend>& bends, uint32_t edge) {
    const Bend& a = bends[mesh.from(edge)];
    const Bend& b = bends[mesh.to(edge)];
    const float agreement = glm::dot(a.across, b.across);
    if (a.curvature * b.curvature <= 0 || std::abs(agreement) < 0.6F || a.rise * b.rise * agreement >= 0)
        return std::nullopt;

    const glm::vec3 step = points[mesh.to(edge)] - points[mesh.from(edge)];
    const bool isPeak = a.rise * glm::dot(a.across, step) > 0 || b.rise * glm::dot(b.across, step) < 0;
    const float share = std::abs(a.rise) / (std::abs(a.rise) + std::abs(b.rise));
    const float curvature = glm::mix(a.curvature, b.curvature, share);
    const float strength = curvature < 0 ? -curvature / kFaintestValley : curvature / kFaintestRidge;
    if (!isPeak || !(strength > 1)) return std::nullopt;
    return FoldPoint{edge, share, std::min((strength - 1) / 1.5F, 1.0F)};
}

glm::vec3 placeOf(const OutlineMesh& mesh, const std::vector<glm::vec3>& points, const FoldPoint& point) {
    return glm::mix(points[mesh.from(point.edge)], points[mesh.to(point.edge)], point.share);
}

}  // namespace

std::vector<FoldLine> findFolds(const OutlineMesh& mesh, const std::vector<glm::vec3>& points) {
    const std::vector<Bend> bends = measureBends(mesh, points);
    std::vector<bool> used(mesh.edges.size());
    const auto take = [&](uint32_t edge) {
        const auto crossing =
            used[edge] || !mesh.isSmooth(edge) ? std::nullopt : crossingOf(mesh, points, bends, edge);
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

    std::vector<FoldLine> folds;
    for (uint32_t edge = 0; edge < mesh.edges.size(); ++edge) {
        const std::optional<FoldPoint> start = take(edge);
        if (!start) continue;
        FoldLine fold{*start};
        extend(fold, edge);
        std::ranges::reverse(fold);
        extend(fold, mesh.twins[edge]);

        float weightedLength = 0;
        for (size_t i = 1; i < fold.size(); ++i)
            weightedLength +=
                (fold[i].weight - kUnconvincing) *
                glm::distance(placeOf(mesh, points, fold[i - 1]), placeOf(mesh, points, fold[i]));
        if (fold.size() < 4 || weightedLength < kLeastWeightedLength) continue;
        // A ring ends where it starts.
        if (fold.front().edge / 3 == mesh.twins[fold.back().edge] / 3 ||
            mesh.twins[fold.front().edge] / 3 == mesh.twins[fold.back().edge] / 3)
            fold.push_back(fold.front());
        folds.push_back(std::move(fold));
    }
    return folds;
}

void placeFold(const OutlineMesh& mesh, const FoldLine& fold, std::vector<glm::vec3>& places) {
    constexpr int kRadius = 4;
    const auto count = static_cast<int>(fold.size());
    for (int i = 0; i < count; ++i) {
        const glm::vec3 own = placeOf(mesh, mesh.points, fold[i]);
        const int radius = std::min({kRadius, i, count - 1 - i});
        glm::vec3 shift(0);
        for (int j = -radius; j <= radius; ++j)
            shift += static_cast<float>(radius + 1 - std::abs(j)) *
                     (placeOf(mesh, mesh.points, fold[i + j]) - own);
        shift /= static_cast<float>((radius + 1) * (radius + 1));
        places.push_back(own +
                         shift / std::sqrt(1 + lengthSquared(shift) / (kMostFoldShift * kMostFoldShift)));
    }
}

}  // namespace tamiss

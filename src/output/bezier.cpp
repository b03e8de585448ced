#include "output/bezier.hpp"

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include <algorithm>
#include <array>
#include <span>
#include <tuple>

namespace tamiss {
namespace {

using Points = std::span<const glm::vec2>;

constexpr float kCornerCosine = 0.75F;
constexpr int kRefinements = 3;

struct Cubic {
    std::array<glm::vec2, 4> control;

    static glm::vec4 basisAt(float t) {
        const float s = 1 - t;
        return {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
    }
    glm::vec2 at(float t) const {
        const glm::vec4 b = basisAt(t);
        return b.x * control[0] + b.y * control[1] + b.z * control[2] + b.w * control[3];
    }
    glm::vec2 slopeAt(float t) const {
        const float s = 1 - t;
        return 3 * s * s * (control[1] - control[0]) + 6 * s * t * (control[2] - control[1]) +
               3 * t * t * (control[3] - control[2]);
    }
};

Cubic straight(glm::vec2 from, glm::vec2 to) {
    return {{from, glm::mix(from, to, 1 / 3.0F), glm::mix(from, to, 2 / 3.0F), to}};
}

/// Moves the two inner control points of the chord by least squares.
Cubic leastSquares(Points points, const std::vector<float>& parameters) {
    Cubic cubic = straight(points.front(), points.back());
    glm::mat2 normal(1e-4F);  // Keeps the chord where the points say nothing.
    glm::mat2 sums(0);
    for (size_t i = 0; i < points.size(); ++i) {
        const glm::vec4 basis = Cubic::basisAt(parameters[i]);
        const glm::vec2 inner(basis.y, basis.z);
        normal += glm::outerProduct(inner, inner);
        sums += glm::outerProduct(points[i] - cubic.at(parameters[i]), inner);
    }
    const glm::mat2 moves = sums * glm::inverse(normal);
    cubic.control[1] += moves[0];
    cubic.control[2] += moves[1];
    return cubic;
}

/// After Schneider, "An algorithm for automatically fitting digitized curves": fit, slide the parameters to
/// the nearest points, and split at the worst point if that is not enough.
void fitSmoothRun(Points corners, float tolerance, std::vector<glm::vec2>& chain) {
    // The middles of the edges count too, or a curve could bulge between points that are far apart.
    Polyline points{corners.front()};
    std::vector<float> parameters{0};
    for (size_t i = 1; i < corners.size(); ++i) {
        for (const glm::vec2 point : {(corners[i - 1] + corners[i]) / 2.0F, corners[i]}) {
            parameters.push_back(parameters.back() + glm::distance(points.back(), point));
            points.push_back(point);
        }
    }
    const float length = parameters.back();
    for (float& t : parameters) t /= length;

    size_t worst = 0;
    for (int round = 0; round < kRefinements; ++round) {
        const Cubic cubic = leastSquares(points, parameters);
        float worstError = 0;
        for (size_t i = 1; i + 1 < points.size(); ++i) {
            float& t = parameters[i];
            const glm::vec2 slope = cubic.slopeAt(t);
            t += glm::dot(points[i] - cubic.at(t), slope) / (glm::dot(slope, slope) + 1e-12F);
            t = std::clamp(t, parameters[i - 1], 1.0F);
            const float error = glm::distance(points[i], cubic.at(t));
            if (error > worstError) std::tie(worstError, worst) = std::pair(error, i);
        }
        // Between few points the curve is free to swing out, which shows in its length.
        const Polyline hull(cubic.control.begin(), cubic.control.end());
        const bool tame = lengthOf(hull) < 1.3F * length;
        if ((worstError <= tolerance && tame) || corners.size() == 2) {
            chain.insert(chain.end(), hull.begin() + 1, hull.end());
            return;
        }
        if (worstError > 20 * tolerance) break;
    }
    const size_t split = std::clamp<size_t>(worst / 2, std::max<size_t>(corners.size() / 4, 1),
                                            corners.size() - 1 - std::max<size_t>(corners.size() / 4, 1));
    fitSmoothRun(corners.first(split + 1), tolerance, chain);
    fitSmoothRun(corners.subspan(split), tolerance, chain);
}

}  // namespace

float lengthOf(const Polyline& line) {
    float length = 0;
    for (size_t i = 1; i < line.size(); ++i) length += glm::distance(line[i - 1], line[i]);
    return length;
}

std::vector<glm::vec2> fitBeziers(const Polyline& line, float tolerance) {
    Polyline points;
    for (const glm::vec2 point : line) {
        if (points.empty() || glm::distance(points.back(), point) > 0.1F * tolerance) points.push_back(point);
    }
    if (points.size() < 2) return {};

    const auto isCorner = [&](size_t i) {
        return glm::dot(glm::normalize(points[i] - points[i - 1]),
                        glm::normalize(points[i + 1] - points[i])) < kCornerCosine;
    };
    std::vector<glm::vec2> chain{points.front()};
    for (size_t first = 0, i = 1; i < points.size(); ++i) {
        if (i + 1 < points.size() && !isCorner(i)) continue;
        fitSmoothRun(Points(points).subspan(first, i + 1 - first), tolerance, chain);
        first = i;
    }
    return chain;
}

}  // namespace tamiss

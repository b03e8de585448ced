#include "output/bezier.hpp"

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include <algorithm>
#include <array>
#include <utility>

namespace tamiss {
namespace {

using Points = std::span<const glm::vec2>;

constexpr float kCornerCosine = 0.75F;  // about 40 degrees
constexpr int kRefinements = 3;
constexpr float kFewestSamples = 12;
/// In tolerances: sliding the parameters will not mend an error this large.
constexpr float kHopeless = 8;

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

/// Points along a polyline: its own, and enough between them that a curve cannot swing out unseen.
struct Samples {
    Polyline points;
    std::vector<float> parameters;
    std::vector<size_t> nearestVertex;

    explicit Samples(Points line) : points{line.front()}, parameters{0}, nearestVertex{0} {
        const float length = lengthOf(line);
        for (size_t i = 1; i < line.size(); ++i) {
            const float share = glm::distance(line[i - 1], line[i]) / length;
            const int pieces = static_cast<int>(share * kFewestSamples) + 1;
            for (int piece = 1; piece <= pieces; ++piece) {
                points.push_back(glm::mix(line[i - 1], line[i], static_cast<float>(piece) / pieces));
                parameters.push_back(std::min(parameters.back() + share / pieces, 1.0F));
                nearestVertex.push_back(2 * piece < pieces ? i - 1 : i);
            }
        }
    }
};

/// After Schneider, "An algorithm for automatically fitting digitized curves": fit, slide the parameters to
/// the nearest points, and split at the worst point if that is not enough.
void fitSmoothRun(Points line, float tolerance, Polyline& chain) {
    const auto append = [&](const Cubic& cubic) {
        chain.insert(chain.end(), cubic.control.begin() + 1, cubic.control.end());
    };
    if (line.size() == 2) return append(straight(line.front(), line.back()));

    auto [points, parameters, nearestVertex] = Samples(line);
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
            if (error <= worstError) continue;
            worstError = error;
            worst = nearestVertex[i];
        }
        if (worstError <= tolerance) return append(cubic);
        if (worstError > kHopeless * tolerance) break;
    }
    // Away from the ends, which bounds the depth of the recursion.
    const size_t margin = std::max<size_t>(line.size() / 4, 1);
    const size_t split = std::clamp(worst, margin, line.size() - 1 - margin);
    fitSmoothRun(line.first(split + 1), tolerance, chain);
    fitSmoothRun(line.subspan(split), tolerance, chain);
}

}  // namespace

float lengthOf(Points line) {
    float length = 0;
    for (size_t i = 1; i < line.size(); ++i) length += glm::distance(line[i - 1], line[i]);
    return length;
}

/// After Douglas and Peucker.
Polyline simplified(const Polyline& line, float tolerance) {
    Polyline kept{line.front()};
    std::vector<size_t> pending{line.size() - 1};
    for (size_t first = 0; !pending.empty();) {
        const size_t last = pending.back();
        const glm::vec2 chord = line[last] - line[first];
        std::pair<float, size_t> worst(0, first);
        for (size_t i = first + 1; i < last; ++i) {
            const glm::vec2 way = line[i] - line[first];
            const float share =
                std::clamp(glm::dot(way, chord) / (glm::dot(chord, chord) + 1e-12F), 0.0F, 1.0F);
            worst = std::max(worst, {glm::distance(way, share * chord), i});
        }
        if (worst.first > tolerance) {
            pending.push_back(worst.second);
            continue;
        }
        kept.push_back(line[last]);
        first = last;
        pending.pop_back();
    }
    return kept;
}

std::vector<glm::vec2> fitBeziers(const Polyline& line, float tolerance) {
    // Points that all but coincide give no direction.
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

// Spline subdivision, mean-value depth and bicubic look-up.
#include "drawing.hpp"

#include <limits>

namespace tamiss::knight {
namespace {

float cross(vec2 a, vec2 b) {
    return a.x * b.y - a.y * b.x;
}

glm::vec4 bSplineWeights(float t) {
    const float s = 1 - t;
    return glm::vec4(s * s * s, 4 + t * t * (3 * t - 6), 4 + s * s * (3 * s - 6), t * t * t) / 6.0F;
}

/// Every four consecutive controls give one span.
std::vector<vec2> sampleSpline(const std::vector<vec2>& controls, int samplesPerSpan) {
    std::vector<vec2> points;
    for (std::size_t i = 0; i + 3 < controls.size(); ++i) {
        const glm::mat4x2 span(controls[i], controls[i + 1], controls[i + 2], controls[i + 3]);
        for (int k = 0; k < samplesPerSpan; ++k) {
            points.push_back(span * bSplineWeights(static_cast<float>(k) / samplesPerSpan));
        }
    }
    return points;
}

}  // namespace

Chart::Chart(vec2 low, vec2 high, float spacing, const std::function<float(vec2)>& function)
    : low_(low), spacing_(spacing), size_(glm::ceil((high - low) / spacing)) {
    for (int y = 0; y < size_.y; ++y) {
        for (int x = 0; x < size_.x; ++x) values_.push_back(function(low + spacing * vec2(x, y)));
    }
}

float Chart::operator()(vec2 p) const {
    const vec2 onGrid = glm::clamp((p - low_) / spacing_, vec2(1), vec2(size_ - 3));
    const glm::ivec2 cell(onGrid);
    const glm::vec4 columnWeights = bSplineWeights(onGrid.x - cell.x);
    const glm::vec4 rowWeights = bSplineWeights(onGrid.y - cell.y);
    float sum = 0;
    for (int k = 0; k < 4; ++k) {
        const float* row = &values_[(cell.y - 1 + k) * size_.x + cell.x - 1];
        sum += rowWeights[k] * glm::dot(columnWeights, glm::vec4(row[0], row[1], row[2], row[3]));
    }
    return sum;
}

Outline::Outline(std::initializer_list<vec2> controls) {
    std::vector<vec2> wrapped(controls);
    wrapped.insert(wrapped.end(), controls.begin(), controls.begin() + 3);
    points_ = sampleSpline(wrapped, 14);
}

// The reciprocal of the summed mean value weights (Hormann and Floater, 2006).
float Outline::depth(vec2 p) const {
    double weights = 0;
    glm::dvec2 a = points_.back() - p;
    for (const vec2 point : points_) {
        const glm::dvec2 b = point - p;
        const double lengthA = glm::length(a);
        const double lengthB = glm::length(b);
        const double divisor = lengthA * lengthB + glm::dot(a, b);
        if (divisor < 1e-13) return 0;
        const double tanHalfAngle = (a.x * b.y - a.y * b.x) / divisor;
        weights += tanHalfAngle * (1 / lengthA + 1 / lengthB);
        a = b;
    }
    return static_cast<float>(4 / weights);
}

Chart Outline::depthChart(float spacing) const {
    constexpr float margin = 6;
    vec2 low = points_.front();
    vec2 high = low;
    for (const vec2 point : points_) {
        low = glm::min(low, point);
        high = glm::max(high, point);
    }
    return {low - margin, high + margin, spacing, [this](vec2 p) { return depth(p); }};
}

Stroke::Stroke(std::initializer_list<vec2> controls) {
    // A mirrored control beyond each end makes the spline reach that end.
    std::vector<vec2> extended(controls);
    const vec2 last = extended.back();
    extended.push_back(2.0F * last - extended[extended.size() - 2]);
    extended.insert(extended.begin(), 2.0F * extended[0] - extended[1]);
    points_ = sampleSpline(extended, 24);
    points_.push_back(last);

    arcLengths_.push_back(0);
    for (std::size_t i = 1; i < points_.size(); ++i) {
        arcLengths_.push_back(arcLengths_.back() + glm::distance(points_[i - 1], points_[i]));
    }
}

Stroke::Place Stroke::locate(vec2 p) const {
    std::size_t nearest = 0;
    float least = std::numeric_limits<float>::max();
    for (std::size_t i = 1; i + 1 < points_.size(); ++i) {
        const float squaredDistance = glm::dot(p - points_[i], p - points_[i]);
        if (squaredDistance >= least) continue;
        least = squaredDistance;
        nearest = i;
    }

    // Measured against the osculating circle, so that `along` does not step from sample to sample.
    const vec2 incoming = glm::normalize(points_[nearest] - points_[nearest - 1]);
    const vec2 outgoing = glm::normalize(points_[nearest + 1] - points_[nearest]);
    const vec2 tangent = glm::normalize(incoming + outgoing);
    const float step = (arcLengths_[nearest + 1] - arcLengths_[nearest - 1]) / 2;
    const float across = cross(tangent, p - points_[nearest]);
    const float stretch = std::max(1 - across * cross(incoming, outgoing) / step, 0.2F);
    return {arcLengths_[nearest] + glm::dot(p - points_[nearest], tangent) / stretch, across};
}

float Stroke::swell(vec2 p, float halfWidth) const {
    const auto [along, across] = locate(p);
    const float fade = 0.4F * length();
    return bell(across / halfWidth) * ramp(0, fade, along) * ramp(0, fade, length() - along);
}

}  // namespace tamiss::knight

#include "output/art_shapes.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "output/clipping.hpp"

namespace tamiss {
namespace {

/// A fill has one opacity, so a stroke is cut where its own has changed by more than this.
constexpr float kOpacityStep = 0.25F;

/// From each point to the stroke's left edge.
std::vector<glm::vec2> halfWidths(const std::vector<StrokePoint>& points) {
    std::vector<glm::vec2> offsets;
    for (size_t i = 0; i < points.size(); ++i) {
        const glm::vec2 along =
            points[std::min(i + 1, points.size() - 1)].position - points[i - (i > 0 ? 1 : 0)].position;
        offsets.push_back(glm::vec2(-along.y, along.x) *
                          (0.5F * points[i].width / (glm::length(along) + 1e-12F)));
    }
    return offsets;
}

/// Weighted by area, which keeps the amount of ink.
float meanOpacity(std::span<const StrokePoint> points) {
    float ink = 0;
    float area = 0;
    for (size_t i = 1; i < points.size(); ++i) {
        const float length = glm::distance(points[i - 1].position, points[i].position);
        for (const StrokePoint& end : points.subspan(i - 1, 2)) {
            area += length * end.width;
            ink += length * end.width * end.opacity;
        }
    }
    return area > 0 ? ink / area : 0;
}

size_t lastOfLikeOpacity(const std::vector<StrokePoint>& points, size_t first) {
    size_t last = first + 1;
    float lowest = points[last].opacity;
    float highest = lowest;
    while (last + 1 < points.size() && highest - lowest <= kOpacityStep) {
        ++last;
        lowest = std::min(lowest, points[last].opacity);
        highest = std::max(highest, points[last].opacity);
    }
    return last;
}

Polyline circleOf(const DrawnStroke& dot) {
    constexpr int kCorners = 16;
    const glm::vec2 middle = (dot.points.front().position + dot.points.back().position) / 2.0F;
    Polyline edge;
    for (int corner = 0; corner <= kCorners; ++corner) {
        const float turn = 2 * std::numbers::pi_v<float> * corner / kCorners;
        edge.push_back(middle + 0.5F * dot.points.front().width * glm::vec2(std::cos(turn), std::sin(turn)));
    }
    return edge;
}

}  // namespace

std::vector<ArtShape> shapesOf(const DrawnStroke& stroke, glm::vec2 size) {
    const std::vector<StrokePoint>& points = stroke.points;
    const std::vector<glm::vec2> offsets = halfWidths(points);
    std::vector<ArtShape> shapes;
    for (size_t first = 0, last = 0; first + 1 < points.size(); first = last) {
        last = lastOfLikeOpacity(points, first);
        Polyline edge;
        for (size_t i = first; i <= last; ++i) edge.push_back(points[i].position + offsets[i]);
        for (size_t i = last + 1; i-- > first;) edge.push_back(points[i].position - offsets[i]);
        if (stroke.dot) edge = circleOf(stroke);
        const float hundredths =
            std::round(100 * meanOpacity(std::span(points).subspan(first, last + 1 - first)));
        if (hundredths > 0) shapes.push_back({clipPolygon(std::move(edge), size), hundredths / 100});
    }
    return shapes;
}

}  // namespace tamiss

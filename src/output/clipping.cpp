#include "output/clipping.hpp"

#include <glm/common.hpp>

#include <algorithm>

namespace tamiss {
namespace {

/// One step of Sutherland and Hodgman: keeps what has `sign * (point[axis] - edge) >= 0`.
Polyline keepSide(const Polyline& polygon, int axis, float edge, float sign) {
    Polyline kept;
    for (size_t i = 0; i < polygon.size(); ++i) {
        const glm::vec2 from = polygon[i];
        const glm::vec2 to = polygon[(i + 1) % polygon.size()];
        const float before = sign * (from[axis] - edge);
        const float after = sign * (to[axis] - edge);
        if (before >= 0) kept.push_back(from);
        if ((before >= 0) != (after >= 0)) kept.push_back(glm::mix(from, to, before / (before - after)));
    }
    return kept;
}

}  // namespace

StrokePoint pointBetween(const StrokePoint& a, const StrokePoint& b, float share) {
    return {glm::mix(a.position, b.position, share), glm::mix(a.width, b.width, share),
            glm::mix(a.opacity, b.opacity, share)};
}

Polyline clipPolygon(Polyline polygon, glm::vec2 size) {
    for (int axis = 0; axis < 2; ++axis)
        polygon = keepSide(keepSide(polygon, axis, 0, 1), axis, size[axis], -1);
    return polygon;
}

std::vector<std::vector<StrokePoint>> clipStroke(const std::vector<StrokePoint>& points, glm::vec2 low,
                                                 glm::vec2 high) {
    std::vector<std::vector<StrokePoint>> pieces;
    bool continues = false;
    for (size_t i = 1; i < points.size(); ++i) {
        const glm::vec2 from = points[i - 1].position;
        const glm::vec2 step = points[i].position - from;
        float enter = 0;
        float leave = 1;
        for (int axis = 0; axis < 2; ++axis) {
            if (step[axis] == 0) {
                if (from[axis] < low[axis] || from[axis] > high[axis]) leave = -1;
                continue;
            }
            const float atLow = (low[axis] - from[axis]) / step[axis];
            const float atHigh = (high[axis] - from[axis]) / step[axis];
            enter = std::max(enter, std::min(atLow, atHigh));
            leave = std::min(leave, std::max(atLow, atHigh));
        }
        if (enter < leave) {
            if (!continues) pieces.push_back({pointBetween(points[i - 1], points[i], enter)});
            pieces.back().push_back(pointBetween(points[i - 1], points[i], leave));
        }
        continues = enter < leave && leave == 1;
    }
    return pieces;
}

}  // namespace tamiss

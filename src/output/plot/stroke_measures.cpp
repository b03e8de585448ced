#include "output/plot/stroke_measures.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <cmath>

#include "output/clipping.hpp"

namespace tamiss {

StrokeInk inkOf(std::span<const StrokePoint> points) {
    StrokeInk ink;
    for (size_t i = 1; i < points.size(); ++i) {
        const StrokePoint& a = points[i - 1];
        const StrokePoint& b = points[i];
        const float step = glm::distance(a.position, b.position);
        ink.area += step * (a.width * a.opacity + b.width * b.opacity) / 2;
        ink.length += step;
    }
    return ink;
}

glm::vec2 headingAt(std::span<const StrokePoint> points, size_t index, float reach) {
    const auto isNear = [&](size_t i) {
        return glm::distance(points[i].position, points[index].position) < reach;
    };
    size_t first = index;
    size_t last = index;
    while (first > 0 && isNear(first)) --first;
    while (last + 1 < points.size() && isNear(last)) ++last;
    const glm::vec2 way = points[last].position - points[first].position;
    return way / (glm::length(way) + 1e-12F);
}

void shorten(std::vector<StrokePoint>& points, float length) {
    while (points.size() >= 2 && length > 0) {
        const glm::vec2 before = points[points.size() - 2].position;
        const float step = glm::distance(before, points.back().position);
        if (step > length) {
            points.back().position = glm::mix(points.back().position, before, length / step);
            return;
        }
        points.pop_back();
        length -= step;
    }
}

std::vector<StrokePoint> subdivided(std::span<const StrokePoint> points, float step) {
    std::vector<StrokePoint> fine{points.front()};
    for (size_t i = 1; i < points.size(); ++i) {
        const StrokePoint& a = points[i - 1];
        const StrokePoint& b = points[i];
        const int pieces = static_cast<int>(std::ceil(glm::distance(a.position, b.position) / step));
        for (int piece = 1; piece <= pieces; ++piece)
            fine.push_back(pointBetween(a, b, static_cast<float>(piece) / pieces));
    }
    return fine;
}

}  // namespace tamiss

// Shapes and measures whose answers are known without drawing them.
#pragma once

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include <numeric>

#include "render/render_fixture.hpp"

namespace tamiss::test {

/// Pixels per model radius in a parallel view at zoom 1, as a share of the picture's side.
constexpr float kRadiusOnPicture = 0.48F;

/// A rectangle that faces +z.
inline void addPanel(Mesh& mesh, glm::vec2 low, glm::vec2 high, float z) {
    const auto first = static_cast<uint32_t>(mesh.positions.size());
    mesh.positions.insert(mesh.positions.end(),
                          {{low, z}, {high.x, low.y, z}, {high, z}, {low.x, high.y, z}});
    mesh.triangles.insert(mesh.triangles.end(), {Triangle(0, 1, 2) + first, Triangle(0, 2, 3) + first});
}

/// 1.6 by 1.2, so it just fills the unit sphere.
inline Mesh makeWall() {
    Mesh wall;
    addPanel(wall, {-0.8F, -0.6F}, {0.8F, 0.6F}, 0);
    return wall;
}

inline void lookStraightOn(Settings& settings) {
    settings.cameraAzimuth = 0;
    settings.cameraElevation = 0;
    settings.cameraOrthographic = true;
}

inline float lengthOf(const DrawnStroke& stroke) {
    float length = 0;
    for (size_t i = 1; i < stroke.points.size(); ++i)
        length += glm::distance(stroke.points[i - 1].position, stroke.points[i].position);
    return length;
}

inline float inkOf(const DrawnStroke& stroke) {
    float ink = 0;
    for (size_t i = 1; i < stroke.points.size(); ++i) {
        const StrokePoint& a = stroke.points[i - 1];
        const StrokePoint& b = stroke.points[i];
        ink += glm::distance(a.position, b.position) * (a.width + b.width) / 2 * a.opacity;
    }
    return ink;
}

/// Over the pixels from `low` up to `high`.
inline float meanOver(const GreyImage& image, glm::ivec2 low, glm::ivec2 high) {
    double sum = 0;
    for (int y = low.y; y < high.y; ++y)
        sum += std::accumulate(&image.at(low.x, y), &image.at(low.x, y) + high.x - low.x, 0.0);
    return static_cast<float>(sum / ((high.x - low.x) * (high.y - low.y)));
}

}  // namespace tamiss::test

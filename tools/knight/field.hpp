// Solids as approximate signed distances, negative inside, and the ways to join and cut them.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <glm/glm.hpp>

namespace tamiss::knight {

using glm::vec2;
using glm::vec3;

using Field = std::function<float(vec3)>;

struct Box {
    vec3 low;
    vec3 high;
};

/// The union, filleted where the two are within `blend` of each other. Cubic, to keep curvature continuous.
inline float join(float a, float b, float blend) {
    const float overlap = std::max(1 - std::abs(a - b) / blend, 0.0F);
    return std::min(a, b) - overlap * overlap * overlap * blend / 6;
}

inline float intersect(float a, float b, float blend) {
    return -join(-a, -b, blend);
}

inline float cut(float solid, float tool, float blend) {
    return intersect(solid, -tool, blend);
}

/// |x| with its corner rounded off.
inline float softAbs(float x, float radius) {
    return std::sqrt(x * x + radius * radius);
}

/// Goes smoothly from 0 at `from` to 1 at `to`, which may lie on either side.
inline float ramp(float from, float to, float x) {
    const float t = std::clamp((x - from) / (to - from), 0.0F, 1.0F);
    return t * t * (3 - 2 * t);
}

inline float bell(float x) {
    return std::exp(-x * x);
}

/// Of an ellipse or an ellipsoid. Exact to first order at the surface.
template <typename Vector>
float oval(Vector p, Vector radii) {
    const float scale = glm::length(p / radii);
    const float slope = glm::length(p / (radii * radii));
    return slope > 0 ? scale * (scale - 1) / slope : -radii.x;
}

/// A board sawn to an outline, its edge rounded over a band `rounding` wide. `depth` is how far the point
/// lies inside the outline, and `z` how far from the middle of the board.
inline float board(float depth, float z, float halfWidth, float rounding) {
    const float intoBand = intersect(rounding - depth, 0, rounding);
    return oval(vec2(intoBand, z), vec2(rounding, halfWidth));
}

inline vec3 gradient(const Field& field, vec3 p, float step = 0.04F) {
    vec3 sum(0);
    for (const vec3 corner : {vec3(1, 1, 1), vec3(1, -1, -1), vec3(-1, 1, -1), vec3(-1, -1, 1)}) {
        sum += corner * field(p + step * corner);
    }
    return sum / (4 * step);
}

/// Newton's method, in short steps so that it cannot jump across a thin wall.
inline vec3 projectOntoSurface(const Field& field, vec3 p) {
    constexpr float longestStep = 0.3F;
    for (int i = 0; i < 8; ++i) {
        const float distance = field(p);
        if (std::abs(distance) < 2e-4F) break;
        const vec3 uphill = gradient(field, p);
        const float slope = std::max(glm::length(uphill), 1e-6F);
        p -= uphill / slope * std::clamp(distance / slope, -longestStep, longestStep);
    }
    return p;
}

/// Axes for carving one feature: z along `facing`, x as near to `along` as that allows.
class Frame {
public:
    Frame(vec3 origin, vec3 facing, vec3 along) : origin_(origin) {
        const vec3 z = glm::normalize(facing);
        const vec3 y = glm::normalize(glm::cross(z, along));
        axes_ = {glm::cross(y, z), y, z};
    }

    vec3 toLocal(vec3 p) const { return (p - origin_) * axes_; }

private:
    vec3 origin_;
    glm::mat3 axes_;
};

}  // namespace tamiss::knight

// Small vector helpers that stay finite on degenerate input.
#pragma once

#include <glm/geometric.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <glm/mat3x3.hpp>
#include <glm/vec3.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace tamiss {

constexpr uint32_t kNone = UINT32_MAX;
constexpr glm::vec3 kUp{0, 1, 0};

inline float lengthSquared(const glm::vec3& v) {
    return glm::dot(v, v);
}

inline glm::vec3 normalizeOr(const glm::vec3& v, const glm::vec3& fallback) {
    const float squared = lengthSquared(v);
    return squared > 1e-30F ? v / std::sqrt(squared) : fallback;
}

/// Some unit vector at right angles to the unit vector `normal`.
inline glm::vec3 anyTangent(const glm::vec3& normal) {
    return glm::normalize(glm::cross(std::abs(normal.y) < 0.9F ? kUp : glm::vec3(0, 0, -1), normal));
}

/// The unit vector at right angles to `normal` that is nearest to `v`.
inline glm::vec3 tangentTowards(const glm::vec3& v, const glm::vec3& normal) {
    const glm::vec3 flat = v - normal * glm::dot(v, normal);
    return lengthSquared(flat) > 1e-10F * lengthSquared(v) ? glm::normalize(flat) : anyTangent(normal);
}

/// Carries a tangent from one normal to another by the smallest turn.
inline glm::vec3 transport(const glm::vec3& tangent, const glm::vec3& from, const glm::vec3& to) {
    return tangent - (from + to) * (glm::dot(tangent, to) / (1.0001F + glm::dot(from, to)));
}

/// The columns are a triangle's corners, so that a product with barycentric weights interpolates.
using Corners = glm::mat3;

/// Twice as long as the triangle's area.
inline glm::vec3 areaNormal(const Corners& corners) {
    return glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
}

/// The edge from this corner to the next is the longest.
inline int longestEdge(const Corners& corners) {
    const glm::vec3 squared(lengthSquared(corners[1] - corners[0]), lengthSquared(corners[2] - corners[1]),
                            lengthSquared(corners[0] - corners[2]));
    return squared.x >= std::max(squared.y, squared.z) ? 0 : squared.y >= squared.z ? 1 : 2;
}

/// Calls visit(weights, share of the area) for points about `spacing` apart, in slices across the longest
/// edge, so that a sliver gets no more of them than its length calls for.
template <typename Visit>
void forEachSample(const Corners& corners, float spacing, const Visit& visit) {
    const int a = longestEdge(corners);
    const int b = (a + 1) % 3;
    const int c = (a + 2) % 3;
    const glm::vec3 base = corners[b] - corners[a];
    const float length = glm::length(base);
    if (length <= 1.5F * spacing) return visit(glm::vec3(1.0F / 3), 1.0F);

    const float height = glm::length(areaNormal(corners)) / length;
    const float foot = glm::dot(corners[c] - corners[a], base) / (length * length);
    for (const auto& [tip, part] : {std::pair(a, foot), std::pair(b, 1 - foot)}) {
        const float slices = std::ceil(part * length / spacing);
        for (int slice = 0; slice < static_cast<int>(slices); ++slice) {
            const float along = (slice + 0.5F) / slices;
            const float cells = std::ceil(along * height / spacing + 1e-6F);
            for (int cell = 0; cell < static_cast<int>(cells); ++cell) {
                const float up = (cell + 0.5F) / cells;
                glm::vec3 weights;
                weights[a] = along * (1 - up) * (1 - foot);
                weights[b] = along * (1 - up) * foot;
                weights[c] = along * up;
                weights[tip] += 1 - along;
                visit(weights, 2 * part * along / (slices * cells));
            }
        }
    }
}

/// Corner 3t + k is corner k of triangle t. Unlike glm's operator[], this takes no branch.
inline uint32_t vertexAtCorner(std::span<const glm::uvec3> triangles, uint32_t corner) {
    return glm::value_ptr(triangles[corner / 3])[corner % 3];
}

inline Corners cornersOf(std::span<const glm::vec3> points, const glm::uvec3& triangle) {
    return {points[triangle.x], points[triangle.y], points[triangle.z]};
}

}  // namespace tamiss

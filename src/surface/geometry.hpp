// Small vector helpers that stay finite on degenerate input.
#pragma once

#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include <cmath>
#include <cstdint>
#include <utility>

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

}  // namespace tamiss

// Turns a camera that a file aims at a target.
#pragma once

#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>

#include <cmath>

namespace tamiss::importing {

/// The axes of a camera that looks `ahead`. A positive roll, in radians, tips its top to the right.
inline glm::dmat3 aimedAxes(const glm::dvec3& ahead, const glm::dvec3& up, double roll) {
    const glm::dvec3 back = -glm::normalize(ahead);
    glm::dvec3 level = glm::cross(glm::normalize(up), back);
    // A plan view has no horizon.
    if (glm::length(level) < 1e-6) level = glm::dmat3(1)[std::abs(back.x) < 0.5 ? 0 : 1];
    level = glm::normalize(level);
    const glm::dvec3 top = std::cos(roll) * glm::cross(back, level) + std::sin(roll) * level;
    return {glm::cross(top, back), top, back};
}

}  // namespace tamiss::importing

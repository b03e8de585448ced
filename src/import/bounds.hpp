// A box in double precision, and the move that brings it to the origin at size 1.
#pragma once

#include <glm/common.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <glm/vector_relational.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace tamiss::importing {

inline bool isFinite(const glm::dvec3& point) {
    return std::isfinite(point.x) && std::isfinite(point.y) && std::isfinite(point.z);
}

/// What is not a number becomes 1.
inline glm::vec4 inUnitRange(const glm::vec4& color) {
    return glm::mix(glm::vec4(1), glm::max(color, 0.0F), glm::lessThan(color, glm::vec4(1)));
}

class Bounds {
public:
    /// Ignores a point that is not finite.
    void add(const glm::dvec3& point) {
        if (!isFinite(point)) return;
        low_ = glm::min(low_, point);
        high_ = glm::max(high_, point);
    }

    glm::dvec3 centre() const { return 0.5 * low_ + 0.5 * high_; }

    /// The longest side, or 1 if there is none, so that it can divide.
    double size() const {
        const glm::dvec3 sides = high_ - low_;
        const double longest = std::max({sides.x, sides.y, sides.z});
        return longest > 0.0 ? longest : 1.0;
    }

    glm::dvec3 normalised(const glm::dvec3& point) const { return (point - centre()) / size(); }

private:
    glm::dvec3 low_{std::numeric_limits<double>::max()};
    glm::dvec3 high_{std::numeric_limits<double>::lowest()};
};

}  // namespace tamiss::importing

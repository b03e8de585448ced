// How a surface bends most at each point, blurred over a few thousandths of the model.
#pragma once

#include "surface/surface.hpp"

namespace tamiss {

struct Bend {
    float curvature = 0;  ///< In inverse model radii: positive on a ridge, negative in a valley.
    glm::vec3 across{0};  ///< The unit direction in which it bends so, of either sign.
    float rise = 0;       ///< How fast the curvature's magnitude grows in that direction.
};

/// Points on a crease or a border, which are drawn anyway, have no curvature.
std::vector<Bend> measureBends(const OutlineMesh& mesh, const std::vector<glm::vec3>& points);

}  // namespace tamiss

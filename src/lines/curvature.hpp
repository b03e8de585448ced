// How an outline mesh bends at each point.
#pragma once

#include "surface/surface.hpp"

namespace tamiss {

struct PointCurvature {
    glm::vec3 normal;
    /// That of Cohen-Steiner and Morvan (2003), in inverse model radii. Its eigenvectors run along the bends,
    /// so the curvature in a direction w is t' tensor t, with t = normal x w.
    glm::mat3 tensor;
};

/// Each has one for every point. Suggestive contours follow a third derivative, and need the smoother.
struct Curvatures {
    std::vector<PointCurvature> forFolds;
    std::vector<PointCurvature> forSuggestiveContours;
};

Curvatures measureCurvatures(const OutlineMesh& mesh);

struct Bend {
    float curvature = 0;  ///< In inverse model radii: positive on a ridge, negative in a valley.
    glm::vec3 across{0};  ///< The unit direction in which it bends so, of either sign.
    float rise = 0;       ///< How fast the curvature's magnitude grows in that direction.
};

/// Points on a crease or a border, which are drawn anyway, have no curvature.
std::vector<Bend> measureBends(const OutlineMesh& mesh, const std::vector<PointCurvature>& curvatures);

}  // namespace tamiss

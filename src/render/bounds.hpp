// Where the model is: in the world, on the ground and in the picture.
#pragma once

#include "scene/camera.hpp"

namespace tamiss {

struct Bounds {
    glm::vec3 low{1};
    glm::vec3 high{-1};
};

/// The ellipse within which the ground shows a shadow: its middle (x, z) and its half extents.
glm::vec4 footprintOf(const Bounds& model);

Bounds withGround(const Bounds& model);

/// The lowest and the highest corner of a rectangle that holds what is drawn in the box, in pixels.
glm::vec4 rectangleOf(const Bounds& box, const View& view);

}  // namespace tamiss

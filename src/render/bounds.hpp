// Where the model is: in the world, on the ground and in the picture.
#pragma once

#include <optional>

#include "scene/camera.hpp"
#include "surface/mesh/clusters.hpp"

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

/// What can leave ink in the picture, on the side of a section's plane that is kept.
ViewVolume volumeOf(const View& view, const std::optional<glm::vec4>& section);

/// What can cast a shadow into that.
ViewVolume castersOf(const View& view, const std::optional<glm::vec4>& section, const glm::vec4& source);

}  // namespace tamiss

// Follows a model through its clip.
#pragma once

#include "surface/layout.hpp"

namespace tamiss {

/// Returns the transform that brings every pose into the unit sphere, and fills in the prototypes' paths.
glm::dmat4 frameClip(std::vector<PlacedMesh>& prototypes, const Poser& poser);

}  // namespace tamiss

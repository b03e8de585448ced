// Brings a model to the origin and to size 1, and only then to float32.
#pragma once

#include <vector>

#include "import/parts.hpp"
#include "scene/scene.hpp"

namespace tamiss::importing {

/// The scene's box is centred and its longest side is 1. Each mesh is centred too, and has the size of its
/// largest instance. Throws unless some triangle has an area.
Scene normalise(std::vector<Part> parts, Animation animation);

}  // namespace tamiss::importing

// A first, rough mesh of a field's surface.
#pragma once

#include "mesh.hpp"

namespace tamiss::knight {

/// Closed and manifold if the solid lies within `bounds`, but full of slivers.
Mesh contour(const Field& field, const Box& bounds, float spacing);

}  // namespace tamiss::knight

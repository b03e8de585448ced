// Cuts polygons into triangles.
#pragma once

#include <span>
#include <vector>

#include "scene/scene.hpp"

namespace tamiss::importing {

/// Appends two triangles fewer than the polygon has corners, wound as it is. The polygon may be concave, not
/// quite flat, or joined to its holes by doubled edges. A point or a line adds nothing.
void triangulate(std::span<const uint32_t> corners, std::span<const glm::dvec3> positions,
                 std::vector<Triangle>& triangles);

}  // namespace tamiss::importing

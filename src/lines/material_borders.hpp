// The edges of a mesh across which its colour jumps.
#pragma once

#include "lines/line.hpp"

namespace tamiss {

/// Between materials, vertex colours or patches of a palette that look different, where there is no crease or
/// border already. There are none unless the surface was prepared with materials.
std::vector<MeshLine> findMaterialBorders(const Surface& surface, uint32_t prototype);

/// How strongly the border between two colours is drawn. A contrast of 1 is that of black and white.
float strengthOfContrast(float contrast);

}  // namespace tamiss

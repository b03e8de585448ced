// Creases and open borders, chained into lines that end at corners.
#pragma once

#include "lines/line.hpp"

namespace tamiss {

/// Each edge is in one line, however many triangles meet at it.
std::vector<MeshLine> chainFeatureLines(const OutlineMesh& mesh);

}  // namespace tamiss

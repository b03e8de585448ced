// Creases and open borders, chained into lines that end at corners.
#pragma once

#include "surface/surface.hpp"

namespace tamiss {

struct FeatureLine {
    std::vector<uint32_t> points;
    bool isBorder = false;
    /// Whether it fades out on the open surface at its first and at its last point.
    bool startsFree = false;
    bool endsFree = false;
};

/// Each edge is in one line, however many triangles meet at it.
std::vector<FeatureLine> chainFeatureLines(const OutlineMesh& mesh);

}  // namespace tamiss

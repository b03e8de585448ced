// Tells the creases of a shape from the sharp edges that are sprinkled over a scan.
#pragma once

#include "surface/mesh/features.hpp"

namespace tamiss {

/// A real crease runs a long way without a kink, or parts one face from another. The others become smooth.
void smoothNoisyCreases(const WeldedMesh& mesh, std::vector<EdgeKind>& edges);

}  // namespace tamiss

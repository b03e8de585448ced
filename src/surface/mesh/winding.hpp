// Decides which side of each triangle is its outside.
#pragma once

#include "surface/mesh/repair.hpp"

namespace tamiss {

struct Winding {
    std::vector<bool> flipped;  ///< For each triangle: whether it must be turned over.
    std::vector<float>
        frontVisibility;  ///< For each triangle: how much more of its front is then seen than of its back.
    bool showsBackFaces = false;  ///< Even then, as where a closed piece passes through itself.
};

/// Each connected piece gets one winding. A closed one faces away from what it encloses, and an open one
/// faces the side from which more of it is seen. Twins may run either way.
Winding findWinding(const WeldedMesh& mesh);

/// Leaves every triangle as it is, and takes only its front to be seen.
Winding authoredWinding(const WeldedMesh& mesh);

}  // namespace tamiss

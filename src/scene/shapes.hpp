// The shapes that are computed rather than loaded. All stand with +y up.
#pragma once

#include "scene/scene.hpp"

namespace tamiss {

/// A tube round a (2, 3) torus knot, with close to `triangles` triangles.
Mesh makeKnot(int triangles);
Mesh makeSphere();
Mesh makeTorus();
Mesh makeCylinder();
Mesh makeCube();

/// A scene of the one mesh.
Scene sceneOf(Mesh mesh);

}  // namespace tamiss

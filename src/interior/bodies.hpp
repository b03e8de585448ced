// Sorts a mesh into the bodies that a section treats one by one.
#pragma once

#include "surface/box_tree.hpp"
#include "surface/surface.hpp"

namespace tamiss {

/// A connected piece of one part, with the walls of any hollows in it.
struct Body {
    std::vector<Triangle> triangles;  ///< Corners that lie in one place have one number.
    Aabb box;
    bool closed = false;
    bool hasCracks = false;  ///< It counts as closed, but some of its edges have no twin.
};

std::vector<Body> findBodies(const SourceMesh& mesh);

}  // namespace tamiss

// The few slanting lines by which an illustrator says that a surface is glass.
#pragma once

#include "lines/line.hpp"

namespace tamiss {

/// A small group of them on each smooth region. Faces that lie close behind a larger one, as the two sides of
/// a pane do, get none.
std::vector<MeshLine> findGlints(const OutlineMesh& mesh);

}  // namespace tamiss

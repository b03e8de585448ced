// Folds: the bottoms of tight valleys and the tops of tighter ridges on a smooth surface, such as eyelids,
// grooves and rounded edges (Ohtake, Belyaev and Seidel 2004). They do not depend on the view.
#pragma once

#include "lines/curvature.hpp"
#include "lines/line.hpp"

namespace tamiss {

/// Folds that are short or faint throughout are left out.
std::vector<MeshLine> findFolds(const OutlineMesh& mesh, const std::vector<PointCurvature>& curvatures);

}  // namespace tamiss

// Folds: the bottoms of tight valleys and the tops of tighter ridges on a smooth surface, such as eyelids,
// grooves and rounded edges (Ohtake, Belyaev and Seidel 2004). They do not depend on the view.
#pragma once

#include "surface/surface.hpp"

namespace tamiss {

struct FoldPoint {
    uint32_t edge;
    float share;   ///< Of the way along that half-edge.
    float weight;  ///< From 0 where the fold is faint to 1.
};

using FoldLine = std::vector<FoldPoint>;

/// `points` stand in for the mesh's own. Folds that are short or faint throughout are left out.
std::vector<FoldLine> findFolds(const OutlineMesh& mesh, const std::vector<glm::vec3>& points);

/// Appends the fold's points in the mesh's present pose, with the mesh's zigzag smoothed out.
void placeFold(const OutlineMesh& mesh, const FoldLine& fold, std::vector<glm::vec3>& places);

}  // namespace tamiss

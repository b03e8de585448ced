// Trims meshes along the contour of their opacity, so that a leaf's card has the shape of the leaf.
#pragma once

#include <span>

#include "scene/solids/opacity.hpp"

namespace tamiss::solids {

struct Trim {
    float cutoff = 0.5F;
    bool keepsClearSide = false;  ///< As for the pane in a window's frame.
};

/// Traces as finely as the textures, the size of the scene and a budget of triangles allow. A pattern too
/// fine for that, such as a wire fence, stays whole, and becomes glass if it is mostly holes. `trims` is by
/// mesh.
void trimCutOuts(Scene& scene, const std::map<uint32_t, Trim>& trims, OpacityImages& images,
                 const Report& note);

}  // namespace tamiss::solids

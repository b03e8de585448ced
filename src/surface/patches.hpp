// Covers the proxy with overlapping patches, on each of which the line field is a vector field that can be
// laid flat. As in lapped textures (Praun, Finkelstein and Hoppe 2000), one fades into the next.
#pragma once

#include <glm/mat2x2.hpp>

#include "surface/direction_field.hpp"

namespace tamiss {

struct PatchNode {
    uint32_t node;
    glm::vec3 along;  ///< The field's line, with the sign that this patch gives it.
    glm::vec2 uv;
    float weight = 0;         ///< Its share of the hatching here.
    glm::mat2 uvFromStep{1};  ///< The derivative of uv along `along` and across it.
};

using Patch = std::vector<PatchNode>;

/// The uv of the result is a first guess, for flattenPatches to improve.
std::vector<Patch> growPatches(const Proxy& proxy, const std::vector<Direction>& field);

/// The way from one node to a neighbour, measured along the field and across it.
glm::vec2 stepBetween(const Proxy& proxy, const PatchNode& from, const PatchNode& to);

}  // namespace tamiss

// Covers the proxy with overlapping patches, on each of which the line field is a vector field that can be
// laid flat. As in lapped textures (Praun, Finkelstein and Hoppe 2000), one fades into the next.
#pragma once

#include <glm/mat2x2.hpp>

#include "surface/field/direction_field.hpp"

namespace tamiss {

struct PatchNode {
    uint32_t node;
    glm::vec3 along;  ///< The field's line, with the sign that this patch gives it.
    glm::vec2 uv;
    glm::vec2 turn{0};        ///< Of the normal on the way from the seed, along and across, in radians.
    float weight = 1;         ///< 1 in the core, and falling to 0 across the lap.
    glm::mat2 uvFromStep{1};  ///< The derivative of uv along `along` and across it.
};

/// Round a limb a patch laps itself, so it may hold a node twice, at different uv.
struct Patch {
    std::vector<PatchNode> members;
    Buckets<uint32_t> links;  ///< For each member, those that are its neighbours in uv too.
};

/// Every node is in the core of one patch. The uv is a first guess, for `flatten` to improve.
std::vector<Patch> growPatches(const Proxy& proxy, const std::vector<Direction>& field);

/// The way from one node to a neighbour, measured along the field and across it.
glm::vec2 stepBetween(const Proxy& proxy, const PatchNode& from, const PatchNode& to);

}  // namespace tamiss

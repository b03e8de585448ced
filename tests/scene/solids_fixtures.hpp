// Scenes put together from boxes, cards and painted textures, and measures of what is left of them.
#pragma once

#include <gmock/gmock.h>

#include <functional>

#include "scene/shapes.hpp"
#include "scene/solids/solids.hpp"

namespace tamiss::test {

/// With UVs from 0 to 1. Its front is towards the cross product of the edges.
Mesh card(const glm::vec3& corner = {0, 0, 0}, const glm::vec3& first = {1, 0, 0},
          const glm::vec3& second = {0, 1, 0});
Mesh floorCard(float halfSide, float height = 0);
Mesh block(const glm::vec3& low, const glm::vec3& high);
Mesh ball(const glm::vec3& centre, float radius);
Mesh inward(Mesh mesh);

/// A square image, from brightness and alpha at each texel's centre. Its v is up.
ImageFile painted(int side, const std::function<glm::vec2(glm::vec2 uv)>& paint);

struct TestScene {
    Scene scene{.materials = {}};
    std::vector<std::string> notes;

    /// Each mesh gets a material and a part of its own.
    TestScene& add(Mesh mesh, Material material = {});
    TestScene& add(Mesh mesh, Material material, ImageFile colorMap);
    TestScene& solve(const SolidsOptions& options = {});

    /// Of what is shown.
    double area(Solidity solidity = Solidity::Solid) const;
    size_t triangles() const;
    std::vector<std::string> hiddenParts() const;
};

}  // namespace tamiss::test

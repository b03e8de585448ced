// Square cards with textures that are computed.
#pragma once

#include <functional>

#include "scene/shapes.hpp"

namespace tamiss::test {

/// Half the side of a square that just fills the unit sphere, and so keeps its coordinates.
constexpr float kCardReach = 0.70710678F;

/// From a place in the image to a colour, both from 0 to 1.
using Painter = std::function<glm::vec3(glm::vec2)>;

/// Adds a TGA image, in which each texel is the mean of four samples.
inline TextureMap addImage(Scene& scene, int side, const Painter& painter) {
    const auto low = static_cast<char>(side % 256);
    const auto high = static_cast<char>(side / 256);
    std::string bytes{0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, low, high, low, high, 24, 0};
    for (int i = 0; i < side * side; ++i) {
        glm::vec3 sum(0);
        for (const glm::vec2 offset : {glm::vec2(1, 5), glm::vec2(3, 1), glm::vec2(5, 7), glm::vec2(7, 3)})
            sum += painter((glm::vec2(i % side, i / side) + offset / 8.0F) / static_cast<float>(side));
        for (const int channel : {2, 1, 0}) bytes += static_cast<char>(std::lround(sum[channel] / 4 * 255));
    }
    scene.images.push_back({"image", {}, bytes});
    return {static_cast<uint32_t>(scene.images.size() - 1)};
}

/// An upright strip of the square, facing +z. Its x and its u run between the given values, x from -1 to 1
/// over the whole square; v runs from 0 to 1.
inline Mesh cardStrip(glm::vec2 xs = {-1, 1}, glm::vec2 us = {0, 1}, uint32_t material = 0) {
    Mesh mesh{.uvSets = {{}}, .triangles = {{0, 1, 3}, {0, 3, 2}}, .material = material};
    for (int corner = 0; corner < 4; ++corner) {
        mesh.positions.push_back(kCardReach * glm::vec3(xs[corner % 2], corner < 2 ? -1 : 1, 0));
        mesh.uvSets[0].emplace_back(us[corner % 2], corner < 2 ? 0 : 1);
    }
    return mesh;
}

/// Each half has the material of its own number.
inline Scene cardOfHalves(glm::vec2 leftUs = {0, 0.5F}, glm::vec2 rightUs = {0.5F, 1}) {
    Scene scene = sceneOf(cardStrip({-1, 0}, leftUs));
    scene.meshes.push_back(cardStrip({0, 1}, rightUs, 1));
    scene.instances.push_back({1});
    scene.materials.resize(2);
    return scene;
}

inline Scene paintedCard(int side, const Painter& painter) {
    Scene scene = sceneOf(cardStrip());
    scene.materials[0].colorMap = addImage(scene, side, painter);
    return scene;
}

}  // namespace tamiss::test

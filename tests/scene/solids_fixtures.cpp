#include "scene/solids_fixtures.hpp"

#include "scene/solids/pieces.hpp"
#include "support/png_bytes.hpp"

namespace tamiss::test {

Mesh card(const glm::vec3& corner, const glm::vec3& first, const glm::vec3& second) {
    return {.positions = {corner, corner + first, corner + first + second, corner + second},
            .uvSets = {{{0, 0}, {1, 0}, {1, 1}, {0, 1}}},
            .triangles = {{0, 1, 2}, {0, 2, 3}}};
}

Mesh floorCard(float halfSide, float height) {
    return card({-halfSide, height, halfSide}, {2 * halfSide, 0, 0}, {0, 0, -2 * halfSide});
}

Mesh block(const glm::vec3& low, const glm::vec3& high) {
    Mesh mesh = makeCube();
    for (glm::vec3& position : mesh.positions) position = glm::mix(low, high, position + 0.5F);
    return mesh;
}

Mesh ball(const glm::vec3& centre, float radius) {
    Mesh mesh = makeSphere();
    for (glm::vec3& position : mesh.positions) position = centre + radius * position;
    return mesh;
}

Mesh inward(Mesh mesh) {
    for (Triangle& corners : mesh.triangles) std::swap(corners.y, corners.z);
    return mesh;
}

ImageFile painted(int side, const std::function<glm::vec2(glm::vec2 uv)>& paint) {
    std::vector<std::string> rows(side);
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            const glm::ivec2 texel(
                255.0F * paint((glm::vec2(x, side - 1 - y) + 0.5F) / static_cast<float>(side)) + 0.5F);
            rows[y] += {static_cast<char>(texel.x), static_cast<char>(texel.y)};
        }
    }
    return {"painted.png", {}, pngBytes({side, side}, PngColor::GreyAlpha, 8, rows)};
}

TestScene& TestScene::add(Mesh mesh, Material material) {
    mesh.material = scene.materials.size();
    scene.instances.push_back({.mesh = static_cast<uint32_t>(scene.meshes.size()),
                               .part = static_cast<uint32_t>(scene.parts.size())});
    scene.parts.push_back({"part"});
    scene.materials.push_back(std::move(material));
    scene.meshes.push_back(std::move(mesh));
    return *this;
}

TestScene& TestScene::add(Mesh mesh, Material material, ImageFile colorMap) {
    material.colorMap.image = scene.images.size();
    scene.images.push_back(std::move(colorMap));
    return add(std::move(mesh), std::move(material));
}

TestScene& TestScene::solve(const SolidsOptions& options) {
    findSolids(scene, options, [&](std::string_view note) { notes.emplace_back(note); });
    return *this;
}

double TestScene::area(Solidity solidity) const {
    double sum = 0;
    for (const Instance& instance : scene.instances) {
        const Mesh& mesh = scene.meshes[instance.mesh];
        if (scene.isHidden(instance.part) || mesh.solidity != solidity) continue;
        for (uint32_t t = 0; t < mesh.triangles.size(); ++t)
            sum += glm::length(solids::areaVector(solids::faceOf(scene, instance, t)));
    }
    return sum;
}

size_t TestScene::triangles() const {
    size_t count = 0;
    for (const Instance& instance : scene.instances)
        count += scene.isHidden(instance.part) ? 0 : scene.meshes[instance.mesh].triangles.size();
    return count;
}

std::vector<std::string> TestScene::hiddenParts() const {
    std::vector<std::string> names;
    for (const Part& part : scene.parts) {
        if (part.hidden) names.push_back(part.name);
    }
    return names;
}

}  // namespace tamiss::test

#include "scene/shapes.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>

namespace tamiss {
namespace {

constexpr double kTurn = 2 * std::numbers::pi;

/// Adds a grid over the unit square. Its UVs span `period`: whole numbers let strokes meet where it closes.
void addGrid(Mesh& mesh, glm::uvec2 cells, glm::dvec2 period,
             const std::function<glm::dvec3(glm::dvec2)>& place) {
    const auto first = static_cast<uint32_t>(mesh.positions.size());
    mesh.uvSets.resize(1);
    const uint32_t stride = cells.x + 1;
    for (uint32_t y = 0; y <= cells.y; ++y) {
        for (uint32_t x = 0; x <= cells.x; ++x) {
            const glm::dvec2 at = glm::dvec2(x, y) / glm::dvec2(cells);
            mesh.positions.emplace_back(place(at));
            mesh.uvSets[0].emplace_back(at * period);
            if (x == cells.x || y == cells.y) continue;
            const uint32_t corner = first + y * stride + x;
            mesh.triangles.emplace_back(corner, corner + 1, corner + stride + 1);
            mesh.triangles.emplace_back(corner, corner + stride + 1, corner + stride);
        }
    }
}

glm::dvec3 aroundY(double turns, double radius, double height) {
    return {radius * std::sin(kTurn * turns), height, radius * std::cos(kTurn * turns)};
}

glm::dvec3 knotCurve(double turns) {
    const double radius = 0.52 + 0.26 * std::cos(3 * kTurn * turns);
    return {radius * std::sin(2 * kTurn * turns), radius * std::cos(2 * kTurn * turns),
            0.26 * std::sin(3 * kTurn * turns)};
}

}  // namespace

Mesh makeKnot(int triangles) {
    constexpr double kTubeRadius = 0.17;
    constexpr double kLengthPerGirth = 8;
    const auto around = static_cast<uint32_t>(std::lround(std::sqrt(triangles / 2.0 / kLengthPerGirth)));
    const auto along = static_cast<uint32_t>(std::lround(triangles / 2.0 / around));
    Mesh mesh;
    glm::dvec3 centre(0);
    glm::dvec3 tangent(0);
    glm::dvec3 side(0);
    addGrid(mesh, {around, along}, {1, kLengthPerGirth}, [&](glm::dvec2 at) {
        if (at.x == 0) {  // a new ring
            centre = knotCurve(at.y);
            tangent = glm::normalize(knotCurve(at.y + 1e-5) - knotCurve(at.y - 1e-5));
            side = glm::normalize(glm::cross(tangent, glm::dvec3(0, 0, 1)));
        }
        const glm::dvec3 outward =
            std::cos(kTurn * at.x) * side + std::sin(kTurn * at.x) * glm::cross(tangent, side);
        return centre + kTubeRadius * outward;
    });
    return mesh;
}

Mesh makeSphere() {
    Mesh mesh;
    addGrid(mesh, {128, 64}, {2, 1}, [](glm::dvec2 at) {
        return aroundY(at.x, std::sin(kTurn * at.y / 2), -std::cos(kTurn * at.y / 2));
    });
    return mesh;
}

Mesh makeTorus() {
    Mesh mesh;
    addGrid(mesh, {56, 144}, {1, 2}, [](glm::dvec2 at) {
        return aroundY(at.y, 0.7 + 0.3 * std::cos(kTurn * at.x), -0.3 * std::sin(kTurn * at.x));
    });
    return mesh;
}

Mesh makeCylinder() {
    constexpr double kRadius = 0.55;
    constexpr double kHalfHeight = 0.8;
    constexpr uint32_t kSides = 128;
    Mesh mesh;
    for (const double side : {-1.0, 1.0}) {
        addGrid(mesh, {kSides, 1}, {1, 1},
                [&](glm::dvec2 at) { return aroundY(-side * at.x, kRadius * at.y, side * kHalfHeight); });
    }
    for (size_t i = 0; i < mesh.positions.size(); ++i)
        mesh.uvSets[0][i] = {mesh.positions[i].x, mesh.positions[i].z};
    addGrid(mesh, {kSides, 16}, {4, 2},
            [&](glm::dvec2 at) { return aroundY(at.x, kRadius, kHalfHeight * (2 * at.y - 1)); });
    return mesh;
}

Mesh makeCube() {
    Mesh mesh;
    for (int axis = 0; axis < 3; ++axis) {
        for (const double side : {-1.0, 1.0}) {
            addGrid(mesh, {1, 1}, {1, 1}, [&](glm::dvec2 at) {
                glm::dvec3 corner(side / 2);
                corner[(axis + 1) % 3] = side * (at.x - 0.5);
                corner[(axis + 2) % 3] = at.y - 0.5;
                return corner;
            });
        }
    }
    return mesh;
}

Scene sceneOf(Mesh mesh) {
    Scene scene{.instances = {Instance{}}};
    scene.meshes.push_back(std::move(mesh));
    return scene;
}

}  // namespace tamiss

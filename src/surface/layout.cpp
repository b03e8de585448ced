#include "surface/layout.hpp"

#include <glm/ext/matrix_transform.hpp>

#include <algorithm>

#include "scene/camera.hpp"

namespace tamiss {
namespace {

glm::dvec3 transformed(const glm::dmat4& matrix, const glm::vec3& position) {
    return matrix * glm::dvec4(position, 1);
}

glm::dmat4 worldFromScene(const Scene& scene, const glm::vec3& up) {
    const auto forEachPoint = [&](const auto& visit) {
        for (const Instance& instance : scene.instances) {
            const glm::dmat4 sceneFromMesh = instance.sceneFromMesh;
            for (const glm::vec3& position : scene.meshes[instance.mesh].positions)
                visit(transformed(sceneFromMesh, position));
        }
    };
    glm::dvec3 low(HUGE_VAL);
    glm::dvec3 high(-HUGE_VAL);
    forEachPoint([&](const glm::dvec3& point) {
        low = glm::min(low, point);
        high = glm::max(high, point);
    });
    const glm::dvec3 centre = (low + high) / 2.0;
    double radius = 1e-30;
    forEachPoint([&](const glm::dvec3& point) { radius = std::max(radius, glm::distance(point, centre)); });
    return glm::translate(glm::dmat4(glm::dmat3(uprightFrom(up)) / radius), -centre);
}

void append(Mesh& to, const Mesh& mesh, const glm::dmat4& worldFromMesh, bool keepUvs) {
    const auto first = static_cast<uint32_t>(to.positions.size());
    for (const glm::vec3& position : mesh.positions)
        to.positions.emplace_back(transformed(worldFromMesh, position));
    for (const Triangle& triangle : mesh.triangles) to.triangles.push_back(triangle + first);
    if (!keepUvs) return;
    to.uvs.insert(to.uvs.end(), mesh.uvs.begin(), mesh.uvs.end());
    to.uvs.resize(to.positions.size());
}

}  // namespace

std::vector<PlacedMesh> layOut(const Scene& scene, const glm::vec3& up, bool keepUvs) {
    const glm::dmat4 fitted = worldFromScene(scene, up);
    std::vector<std::vector<glm::dmat4>> instancesOf(scene.meshes.size());
    for (const Instance& instance : scene.instances) {
        instancesOf[instance.mesh].push_back(fitted * glm::dmat4(instance.sceneFromMesh));
    }

    std::vector<PlacedMesh> parts{{.placements = {glm::mat4(1)}}};
    for (size_t m = 0; m < scene.meshes.size(); ++m) {
        const std::vector<glm::dmat4>& instances = instancesOf[m];
        if (instances.size() == 1) append(parts.front().mesh, scene.meshes[m], instances[0], keepUvs);
        if (instances.size() <= 1) continue;

        const auto volume = [](const glm::dmat4& matrix) { return std::abs(glm::determinant(matrix)); };
        const glm::dmat4 largest = std::ranges::max(instances, {}, volume);
        PlacedMesh& part = parts.emplace_back();
        append(part.mesh, scene.meshes[m], largest, keepUvs);
        const glm::dmat4 meshFromPart = glm::inverse(largest);
        for (const glm::dmat4& instance : instances) part.placements.emplace_back(instance * meshFromPart);
    }
    return parts;
}

}  // namespace tamiss

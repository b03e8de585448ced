#include "surface/layout.hpp"

#include <glm/ext/matrix_transform.hpp>

#include <algorithm>
#include <map>

#include "scene/camera.hpp"

namespace tamiss {
namespace {

glm::dvec3 transformed(const glm::dmat4& matrix, const glm::vec3& position) {
    return matrix * glm::dvec4(position, 1);
}

glm::dmat4 worldFromScene(const Scene& scene, const glm::vec3& up) {
    const auto forEachPoint = [&](const auto& visit) {
        for (const Instance& instance : scene.instances) {
            if (scene.isHidden(instance.part)) continue;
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
    double radius = 1e-30;  // A scene that is one point must not divide by zero.
    forEachPoint([&](const glm::dvec3& point) { radius = std::max(radius, glm::distance(point, centre)); });
    return glm::translate(glm::dmat4(glm::dmat3(uprightFrom(up)) / radius), -centre);
}

class PrototypeSorter {
public:
    PrototypeSorter(const glm::dmat4& worldFromScene, bool keepUvs, Layout& layout)
        : worldFromScene_(worldFromScene), keepUvs_(keepUvs), layout_(layout) {}

    void add(const Mesh& mesh, uint32_t index, std::vector<Instance> instances) {
        std::erase_if(instances, [&](const Instance& instance) { return addIfDeformed(mesh, instance); });
        // Back faces cannot be culled in a batch of which only some instances mirror.
        const auto mirrored =
            std::stable_partition(instances.begin(), instances.end(), [&](const Instance& instance) {
                return mesh.solidity != Solidity::FrontOnly || glm::determinant(instance.sceneFromMesh) > 0;
            });
        addRigid(mesh, 2 * index, {instances.begin(), mirrored});
        addRigid(mesh, 2 * index + 1, {mirrored, instances.end()});
    }

private:
    enum Kind : uint32_t { kSingle, kRepeated, kUnshared, kDeformed };

    /// `group` differs for each call.
    void addRigid(const Mesh& mesh, uint32_t group, std::span<const Instance> instances) {
        if (instances.empty()) return;
        if (instances.size() == 1) {
            const uint32_t mover = moverOf(instances[0]);
            PlacedMesh& prototype = prototypeFor(mesh, {kSingle, mover});
            prototype.placements = {{glm::mat4(1), mover}};
            return append(prototype, mesh, worldFromMesh(instances[0]), instances);
        }

        // The pieces of a mesh with several materials hang from the same nodes.
        std::vector<uint32_t> key{kRepeated};
        for (const Instance& instance : instances) key.push_back(instance.node);
        if (std::ranges::count(key, kNoNode) > 0) key = {kUnshared, group};
        PlacedMesh& prototype = prototypeFor(mesh, key);
        const auto volume = [](const Instance& instance) {
            return std::abs(glm::determinant(instance.sceneFromMesh));
        };
        const auto [stored, isNew] = largest_.try_emplace(key);
        if (isNew) stored->second = std::ranges::max_element(instances, {}, volume) - instances.begin();
        const glm::dmat4 largest = worldFromMesh(instances[stored->second]);
        append(prototype, mesh, largest, instances);
        const glm::dmat4 meshFromPrototype = glm::inverse(largest);
        prototype.placements.clear();
        for (const Instance& instance : instances)
            prototype.placements.push_back({worldFromMesh(instance) * meshFromPrototype, moverOf(instance)});
    }

    glm::dmat4 worldFromMesh(const Instance& instance) const {
        return worldFromScene_ * glm::dmat4(instance.sceneFromMesh);
    }
    uint32_t moverOf(const Instance& instance) const {
        return layout_.poser ? layout_.poser->moverOf(instance.node) : kNoNode;
    }

    void append(PlacedMesh& placed, const Mesh& mesh, const glm::dmat4& worldFromMesh,
                std::span<const Instance> instances) const {
        Mesh& to = placed.mesh;
        const auto first = static_cast<uint32_t>(to.positions.size());
        for (const glm::vec3& position : mesh.positions)
            to.positions.emplace_back(transformed(worldFromMesh, position));
        const bool mirrors = glm::determinant(worldFromMesh) < 0;
        for (const Triangle& corners : mesh.triangles)
            to.triangles.push_back((mirrors ? Triangle(corners.x, corners.z, corners.y) : corners) + first);
        placed.sourceOfVertex.resize(to.positions.size(), placed.sources.size());
        placed.sources.push_back(&mesh);
        placed.members.emplace_back();
        for (const Instance& instance : instances)
            placed.members.back().push_back({instance.part, mesh.material});
        placed.parts.resize(to.triangles.size(), instances[0].part);

        const glm::dmat3 turn = glm::transpose(glm::inverse(glm::dmat3(worldFromMesh)));
        if (!mesh.normals.empty()) to.normals.resize(first, glm::vec3(0));
        for (const glm::vec3& normal : mesh.normals) {
            const glm::dvec3 turned = turn * glm::dvec3(normal);
            to.normals.emplace_back(glm::length(turned) > 0 ? glm::normalize(turned) : glm::dvec3(0));
        }
        if (!to.normals.empty()) to.normals.resize(to.positions.size(), glm::vec3(0));

        to.uvSets.resize(1);
        if (!keepUvs_) return;
        if (!mesh.uvSets.empty())
            to.uvSets[0].insert(to.uvSets[0].end(), mesh.uvSets[0].begin(), mesh.uvSets[0].end());
        to.uvSets[0].resize(to.positions.size(), glm::vec2(NAN));
    }

    PlacedMesh& prototypeFor(const Mesh& mesh, std::vector<uint32_t> key) {
        key.push_back(static_cast<uint32_t>(mesh.solidity));
        const auto [entry, isNew] = prototypes_.try_emplace(key, layout_.prototypes.size());
        if (isNew) layout_.prototypes.emplace_back().mesh.solidity = mesh.solidity;
        return layout_.prototypes[entry->second];
    }

    bool addIfDeformed(const Mesh& mesh, const Instance& instance) {
        if (!layout_.poser || !mesh.deformer || instance.node == kNoNode) return false;
        if (!layout_.poser->changesShapeOf(*mesh.deformer, instance.node)) return false;
        PlacedMesh& prototype = prototypeFor(mesh, {kDeformed});
        prototype.placements.resize(1);
        prototype.runs.push_back(
            {mesh.deformer, instance.node, static_cast<uint32_t>(prototype.mesh.positions.size())});
        append(prototype, mesh, worldFromMesh(instance), {&instance, 1});
        return true;
    }

    glm::dmat4 worldFromScene_;
    bool keepUvs_;
    Layout& layout_;
    std::map<std::vector<uint32_t>, size_t> prototypes_;
    /// The instance at which a repeated prototype is stored.
    std::map<std::vector<uint32_t>, size_t> largest_;
};

}  // namespace

Layout layOut(const Scene& scene, const glm::vec3& up, std::optional<size_t> clip, bool keepUvs) {
    const glm::dmat4 fitted = worldFromScene(scene, up);
    Layout layout{.worldFromScene = fitted};
    if (clip) layout.poser.emplace(scene.animation, *clip, fitted);

    std::vector<std::vector<Instance>> instancesOf(scene.meshes.size());
    for (const Instance& instance : scene.instances) {
        if (!scene.isHidden(instance.part)) instancesOf[instance.mesh].push_back(instance);
    }
    PrototypeSorter sorter(fitted, keepUvs, layout);
    for (uint32_t m = 0; m < scene.meshes.size(); ++m)
        sorter.add(scene.meshes[m], m, std::move(instancesOf[m]));
    return layout;
}

}  // namespace tamiss

#include "scene/solids/editing.hpp"

#include <fmt/format.h>
#include <glm/geometric.hpp>

#include <algorithm>
#include <set>

#include "base/text.hpp"

namespace tamiss::solids {
namespace {

template <typename Value>
std::vector<Value> mixed(const std::vector<Value>& values, std::span<const VertexBlend> vertices) {
    std::vector<Value> result;
    if (values.empty()) return result;
    result.reserve(vertices.size());
    for (const auto& [corners, weights] : vertices) {
        result.push_back(weights.x * values[corners.x] + weights.y * values[corners.y] +
                         weights.z * values[corners.z]);
    }
    return result;
}

Deformer resampledDeformer(const Deformer& deformer, std::span<const VertexBlend> vertices) {
    Deformer result{.positions = mixed(deformer.positions, vertices), .bones = deformer.bones};
    for (const MorphTarget& target : deformer.targets)
        result.targets.push_back({mixed(target.offsets, vertices), target.weight});
    result.holds = Buckets<Hold>(vertices.size(), [&](const auto& add) {
        for (size_t v = 0; v < vertices.size(); ++v) {
            for (int k = 0; k < 3; ++k) {
                const float share = vertices[v].weights[k];
                if (share <= 0) continue;
                for (const Hold& hold : deformer.holds[vertices[v].corners[k]])
                    add(v, Hold{hold.bone, share * hold.weight});
            }
        }
    });
    return result;
}

/// Adds a mesh for each label.
std::map<uint8_t, uint32_t> divideMesh(Scene& scene, uint32_t mesh, const std::vector<uint8_t>& labels) {
    std::map<uint8_t, std::vector<Triangle>> shares;
    for (size_t t = 0; t < labels.size(); ++t) shares[labels[t]].push_back(scene.meshes[mesh].triangles[t]);
    const std::vector<VertexBlend> vertices = unblendedVertices(scene.meshes[mesh]);
    std::map<uint8_t, uint32_t> meshes;
    for (auto& [label, triangles] : shares) {
        meshes[label] = static_cast<uint32_t>(scene.meshes.size());
        scene.meshes.push_back(resampled(scene.meshes[mesh], vertices, std::move(triangles)));
    }
    return meshes;
}

}  // namespace

Mesh resampled(const Mesh& mesh, std::span<const VertexBlend> vertices, std::vector<Triangle> triangles) {
    constexpr uint32_t kUnused = UINT32_MAX;
    std::vector<uint32_t> renumbered(vertices.size(), kUnused);
    std::vector<VertexBlend> used;
    for (Triangle& triangle : triangles) {
        for (int k = 0; k < 3; ++k) {
            uint32_t& number = renumbered[triangle[k]];
            if (number == kUnused) {
                number = static_cast<uint32_t>(used.size());
                used.push_back(vertices[triangle[k]]);
            }
            triangle[k] = number;
        }
    }
    Mesh result{.positions = mixed(mesh.positions, used),
                .normals = mixed(mesh.normals, used),
                .colors = mixed(mesh.colors, used),
                .triangles = std::move(triangles),
                .material = mesh.material,
                .solidity = mesh.solidity};
    for (glm::vec3& normal : result.normals) normal /= std::max(glm::length(normal), 1e-20F);
    for (const std::vector<glm::vec2>& uvs : mesh.uvSets) result.uvSets.push_back(mixed(uvs, used));
    if (mesh.deformer) result.deformer = std::make_shared<Deformer>(resampledDeformer(*mesh.deformer, used));
    return result;
}

std::vector<VertexBlend> unblendedVertices(const Mesh& mesh) {
    std::vector<VertexBlend> vertices;
    vertices.reserve(mesh.positions.size());
    for (uint32_t v = 0; v < mesh.positions.size(); ++v) vertices.push_back({Triangle(v)});
    return vertices;
}

std::map<uint8_t, std::vector<uint32_t>> separate(Scene& scene, const Labels& labels) {
    std::map<std::pair<uint32_t, std::vector<uint8_t>>, std::map<uint8_t, uint32_t>> divisions;
    std::map<uint8_t, std::vector<uint32_t>> instances;
    for (const auto& [index, ofTriangles] : labels) {
        Instance instance = scene.instances[index];
        std::map<uint8_t, uint32_t>& division = divisions[{instance.mesh, ofTriangles}];
        if (division.empty()) division = divideMesh(scene, instance.mesh, ofTriangles);
        for (const auto& [label, mesh] : division) {
            const bool isFirst = label == division.begin()->first;
            instances[label].push_back(isFirst ? index : static_cast<uint32_t>(scene.instances.size()));
            instance.mesh = mesh;
            (isFirst ? scene.instances[index] : scene.instances.emplace_back()) = instance;
        }
    }
    return instances;
}

void leaveOut(Scene& scene, std::span<const uint32_t> instances, std::string_view kind, const Report& note) {
    std::map<uint32_t, uint32_t> hiddenChildren;
    size_t triangles = 0;
    for (const uint32_t index : instances) {
        Instance& instance = scene.instances[index];
        if (scene.isHidden(instance.part)) continue;
        const auto [child, isNew] = hiddenChildren.try_emplace(instance.part, scene.parts.size());
        if (isNew)
            scene.parts.push_back({.name = std::string(kind), .parent = instance.part, .hidden = true});
        instance.part = child->second;
        triangles += scene.meshes[instance.mesh].triangles.size();
    }
    if (triangles == 0) return;
    note(fmt::format("left out \"{}\" ({} triangle{}); --only or -D surface.solids=declared brings it back",
                     kind, triangles, triangles == 1 ? "" : "s"));
}

void setSolidity(Scene& scene, std::span<const uint32_t> instances, Solidity solidity) {
    for (const uint32_t index : instances) scene.meshes[scene.instances[index].mesh].solidity = solidity;
}

void dropUnusedMeshes(Scene& scene) {
    std::erase_if(scene.instances,
                  [&](const Instance& instance) { return scene.meshes[instance.mesh].triangles.empty(); });
    std::map<uint32_t, uint32_t> renumbered;
    for (const Instance& instance : scene.instances) renumbered[instance.mesh];
    std::vector<Mesh> used;
    for (auto& [mesh, number] : renumbered) {
        number = static_cast<uint32_t>(used.size());
        used.push_back(std::move(scene.meshes[mesh]));
    }
    scene.meshes = std::move(used);
    for (Instance& instance : scene.instances) instance.mesh = renumbered[instance.mesh];
}

bool isNamedLike(const Scene& scene, const Instance& instance,
                 std::initializer_list<std::string_view> words) {
    std::string names = scene.materials[scene.meshes[instance.mesh].material].name;
    if (instance.part != kNoPart) names += ' ' + scene.parts[instance.part].name;
    names = lowerCase(names);
    return std::ranges::any_of(words,
                               [&](std::string_view word) { return names.find(word) != std::string::npos; });
}

}  // namespace tamiss::solids

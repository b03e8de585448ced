// Brings a model to the origin and to size 1, and only then to float32.
#include "import/normalise.hpp"

#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>

#include <algorithm>

#include "import/bounds.hpp"

namespace tamiss::importing {
namespace {

/// Below this ratio of volumes, the inverse of a transform is of no use in float32.
constexpr double kLeastVolume = 1e-12;

double longestAxis(const glm::dmat3& linear) {
    const auto length = [](const glm::dvec3& axis) { return std::hypot(axis.x, axis.y, axis.z); };
    return std::max({length(linear[0]), length(linear[1]), length(linear[2])});
}

bool isInvertible(const glm::dmat3& linear, double scale) {
    return std::abs(glm::determinant(linear / scale)) > kLeastVolume;
}

bool hasArea(const Part& part) {
    return std::ranges::any_of(part.triangles, [&](const Triangle& triangle) {
        const glm::dvec3 corner = part.positions[triangle.x];
        return glm::cross(part.positions[triangle.y] - corner, part.positions[triangle.z] - corner) !=
               glm::dvec3(0.0);
    });
}

double largestScale(const Part& part) {
    double largest = 0.0;
    for (const auto& [worldFromPart, node] : part.placements)
        largest = std::max(largest, longestAxis(worldFromPart));
    return largest;
}

/// An instance that is flattened becomes a part of its own. One that is scaled to nothing is meant to be
/// hidden.
void bakeSingularInstances(std::vector<Part>& parts) {
    std::vector<Part> baked;
    for (Part& part : parts) {
        const double scale = largestScale(part);
        std::erase_if(part.placements, [&](const Placement& placement) {
            const glm::dmat4& worldFromPart = placement.worldFromMesh;
            if (isInvertible(worldFromPart, scale)) return false;
            Part copy{part.positions, part.uvs, part.triangles, {{glm::dmat4(1.0)}}, part.paints};
            for (glm::dvec3& position : copy.positions) position = worldFromPart * glm::dvec4(position, 1.0);
            if (std::ranges::all_of(copy.positions, isFinite) && hasArea(copy))
                baked.push_back(std::move(copy));
            return true;
        });
    }
    std::erase_if(parts, [](const Part& part) { return part.placements.empty(); });
    std::ranges::move(baked, std::back_inserter(parts));
}

Bounds worldBounds(const std::vector<Part>& parts) {
    Bounds bounds;
    for (const Part& part : parts) {
        for (const auto& [worldFromPart, node] : part.placements) {
            for (const glm::dvec3& position : part.positions)
                bounds.add(worldFromPart * glm::dvec4(position, 1.0));
        }
    }
    return bounds;
}

void addPart(Scene& scene, Part part, const Bounds& world) {
    Bounds own;
    for (const glm::dvec3& position : part.positions) own.add(position);
    const double scale = largestScale(part);

    for (const auto& [worldFromPart, node] : part.placements) {
        glm::dmat4 sceneFromMesh(glm::dmat3(worldFromPart) / scale);
        sceneFromMesh[3] = glm::dvec4(world.normalised(worldFromPart * glm::dvec4(own.centre(), 1.0)), 1.0);
        scene.instances.push_back(
            {static_cast<uint32_t>(scene.meshes.size()), glm::mat4(sceneFromMesh), node});
    }
    Mesh mesh{{}, std::move(part.uvs), std::move(part.triangles), std::move(part.paints), part.deformer};
    mesh.positions.reserve(part.positions.size());
    for (const glm::dvec3& position : part.positions) {
        mesh.positions.emplace_back((position - own.centre()) * (scale / world.size()));
        if (!isFinite(mesh.positions.back())) throw Error("its transforms are too large to apply");
    }
    scene.meshes.push_back(std::move(mesh));
}

}  // namespace

Scene normalise(std::vector<Part> parts, Animation animation) {
    bakeSingularInstances(parts);
    if (std::ranges::none_of(parts, hasArea)) throw Error("no triangle has an area");
    const Bounds world = worldBounds(parts);
    Scene scene;
    for (Part& part : parts) addPart(scene, std::move(part), world);
    if (!animation.clips.empty()) {
        glm::dmat4 sceneFromWorld(glm::dmat3(1.0 / world.size()));
        sceneFromWorld[3] = glm::dvec4(world.normalised(glm::dvec3(0.0)), 1.0);
        animation.nodes[0].parentFromNode = sceneFromWorld * animation.nodes[0].parentFromNode;
        scene.animation = std::make_shared<const Animation>(std::move(animation));
    }
    return scene;
}

}  // namespace tamiss::importing

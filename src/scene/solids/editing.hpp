// What the steps do to a scene: divide its meshes, and leave parts of it out.
#pragma once

#include <map>
#include <span>
#include <string_view>

#include "base/error.hpp"
#include "scene/scene.hpp"

namespace tamiss::solids {

/// A new vertex, as a mixture of three old ones.
struct VertexBlend {
    Triangle corners;
    glm::vec3 weights{1, 0, 0};
};

/// A mesh of these triangles, with those of the vertices that they use. Every attribute is mixed, and so are
/// skin weights and morph targets.
Mesh resampled(const Mesh& mesh, std::span<const VertexBlend> vertices, std::vector<Triangle> triangles);

/// Each of the mesh's vertices as it is.
std::vector<VertexBlend> unblendedVertices(const Mesh& mesh);

/// By instance, a label for each triangle of its mesh. Those labelled 0 are left as they are.
using Labels = std::map<uint32_t, std::vector<uint8_t>>;

/// Gives each label's triangles instances and meshes of their own, and returns those instances by label.
/// Instances that shared a mesh and are labelled alike still share.
std::map<uint8_t, std::vector<uint32_t>> separate(Scene& scene, const Labels& labels);

/// Moves the instances into hidden parts called `kind`, and says so.
void leaveOut(Scene& scene, std::span<const uint32_t> instances, std::string_view kind, const Report& note);

void setSolidity(Scene& scene, std::span<const uint32_t> instances, Solidity solidity);

/// Removes meshes that no instance uses, and meshes without triangles along with their instances.
void dropUnusedMeshes(Scene& scene);

/// Whether the name of its part or of its material holds one of these words, which are in lower case.
bool isNamedLike(const Scene& scene, const Instance& instance, std::initializer_list<std::string_view> words);

}  // namespace tamiss::solids

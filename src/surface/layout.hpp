// Places a scene in world space and groups its meshes into the prototypes that are prepared separately.
#pragma once

#include <optional>

#include "scene/poser.hpp"
#include "scene/roster.hpp"

namespace tamiss {

struct InstancePlacement {
    glm::mat4 worldFromPrototype{1};
    uint32_t mover = kNoNode;  ///< The node by which the clip moves it.
};

/// A run of a prototype's vertices that the clip deforms.
struct DeformedRun {
    std::shared_ptr<const Deformer> deformer;
    uint32_t node;
    uint32_t firstVertex;
};

struct PlacedMesh {
    /// In world space, where its largest instance stands. It has one set of UVs, NaN where the file gives
    /// none.
    Mesh mesh;
    std::vector<const Mesh*> sources;  ///< Those of the scene that it is merged from, in order.
    std::vector<uint32_t> sourceOfVertex;
    std::vector<std::vector<Member>> members;   ///< For each source, and in it for each placement.
    std::vector<uint32_t> parts;                ///< For each triangle; that of the first instance.
    std::vector<InstancePlacement> placements;  ///< From there to each instance.
    std::vector<DeformedRun> runs;              ///< They cover all of the mesh or none of it.

    /// For each deformed vertex, a digest of its path through the clip: equal only for those that stay
    /// together.
    std::vector<glm::vec3> paths;
};

struct Layout {
    std::vector<PlacedMesh> prototypes;
    std::optional<Poser> poser;
    glm::dmat4 worldFromScene{1};
};

/// Turns `up` to +y and fits the file's own pose into the unit sphere. Meshes of one solidity that stand and
/// move together are merged, so that a surface that its file divides by material or group is welded and
/// hatched as one.
Layout layOut(const Scene& scene, const glm::vec3& up, std::optional<size_t> clip, bool keepUvs);

}  // namespace tamiss

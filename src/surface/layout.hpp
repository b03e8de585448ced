// Places a scene in world space and groups its meshes into the parts that are prepared separately.
#pragma once

#include "scene/scene.hpp"

namespace tamiss {

struct PlacedMesh {
    Mesh mesh;                          ///< In world space, where its largest instance stands.
    std::vector<glm::mat4> placements;  ///< From there to each instance.
};

/// Turns `up` to +y and fits the scene into the unit sphere. Meshes that appear once are merged, so that a
/// surface that its file divides by material or group is welded and hatched as one.
std::vector<PlacedMesh> layOut(const Scene& scene, const glm::vec3& up, bool keepUvs);

}  // namespace tamiss

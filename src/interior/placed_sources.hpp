// What sections and the lamp need of a surface: the file's own triangles, and where they stand.
#pragma once

#include "surface/surface.hpp"

namespace tamiss {

struct PlacedSources {
    PlacedSources() = default;
    explicit PlacedSources(const Surface& surface)
        : meshes(surface.sourceMeshes), prototypes(surface.prototypes), instances(surface.instances) {}

    /// Takes no memory.
    void setPose(const Surface& surface) {
        instances = surface.instances;
        for (size_t p = 0; p < prototypes.size(); ++p) {
            if (prototypes[p].deforms) meshes[p].positions = surface.sourceMeshes[p].positions;
        }
    }

    std::vector<SourceMesh> meshes;
    std::vector<Prototype> prototypes;
    std::vector<PrototypeInstance> instances;
};

/// A plane is a unit normal and an offset. What is in front of it is cut away.
inline float heightAbove(const glm::vec4& plane, const glm::vec3& point) {
    return glm::dot(glm::vec3(plane), point) + plane.w;
}

/// It stands in for a plane where there is no section, and cuts nothing.
constexpr glm::vec4 kNoSection(0, 0, 0, -1);

}  // namespace tamiss

// Where the file's own axes, unit and cameras are in the world that is drawn.
#pragma once

#include <glm/matrix.hpp>

#include "scene/scene.hpp"

namespace tamiss {

struct ModelSpace {
    glm::dmat4 worldFromScene{1};
    glm::dmat4 fileFromScene{1};
    std::optional<double> metresPerUnit;  ///< Of the file.
    std::vector<SceneCamera> cameras;     ///< In the present pose.

    glm::dvec3 worldFromFile(const glm::dvec3& point) const {
        return worldFromScene * (glm::inverse(fileFromScene) * glm::dvec4(point, 1));
    }
    glm::dvec3 fileFromWorld(const glm::dvec3& point) const {
        return fileFromScene * (glm::inverse(worldFromScene) * glm::dvec4(point, 1));
    }
    /// The unit vector in the world along the file's x, y or z.
    glm::dvec3 fileAxis(int axis) const { return glm::normalize(glm::dvec3(worldFromScene[axis])); }
    double fileUnitsPerRadius() const {
        return glm::length(fileFromScene[0]) / glm::length(worldFromScene[0]);
    }
};

}  // namespace tamiss

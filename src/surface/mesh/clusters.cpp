#include "surface/mesh/clusters.hpp"

#include <meshoptimizer.h>

#include <glm/matrix.hpp>

namespace tamiss {

ClusterBounds boundsOfCluster(std::span<const glm::vec3> points, std::span<const glm::vec3> normals) {
    glm::vec3 low(HUGE_VALF);
    glm::vec3 high(-HUGE_VALF);
    for (const glm::vec3& point : points) {
        low = glm::min(low, point);
        high = glm::max(high, point);
    }
    ClusterBounds bounds{.centre = (low + high) / 2.0F};
    float squared = 0;
    for (const glm::vec3& point : points) squared = std::max(squared, lengthSquared(point - bounds.centre));
    constexpr float kRounding = 1e-5F;  // of the planes, under great zoom
    bounds.radius = std::sqrt(squared) + kRounding;

    for (const glm::vec3& normal : normals) bounds.axis += normal;
    bounds.axis = normalizeOr(bounds.axis, glm::vec3(0));
    float cosine = 1;
    for (const glm::vec3& normal : normals) cosine = std::min(cosine, glm::dot(normal, bounds.axis));
    constexpr float kEdgeOn = 0.02F;  // such a face may count as seen from either side
    if (cosine > 0)
        bounds.spread = std::sqrt(1 - cosine * cosine) + kEdgeOn;
    else
        bounds.axis = glm::vec3(0);
    return bounds;
}

ViewVolume ViewVolume::placedBy(const glm::mat4& worldFromPrototype) const {
    ViewVolume placed{.eye = glm::inverse(worldFromPrototype) * eye};
    for (const glm::vec4& inWorld : planes) {
        const glm::vec4 plane = inWorld * worldFromPrototype;
        placed.planes.add(plane / glm::length(glm::vec3(plane)));
    }
    return placed;
}

std::vector<uint32_t> spatialOrderOf(std::span<const glm::vec3> points) {
    std::vector<uint32_t> places(points.size());
    if (!points.empty())
        meshopt_spatialSortRemap(places.data(), &points[0].x, points.size(), sizeof points[0]);
    return places;
}

}  // namespace tamiss

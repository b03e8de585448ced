// Small runs of triangles or edges, which a view can leave out together.
#pragma once

#include <glm/common.hpp>
#include <glm/mat4x4.hpp>

#include "base/parallel.hpp"
#include "base/small_list.hpp"
#include "surface/geometry.hpp"

namespace tamiss {

/// A sphere round a cluster's points, and a cone round its normals. The defaults hold anything.
struct ClusterBounds {
    glm::vec3 centre{0};
    float radius = HUGE_VALF;
    glm::vec3 axis{0};
    float spread = 1;  ///< The sine of the cone's half angle.
};

/// Normals are of unit length, or zero where there is no telling. Without any, only the sphere counts.
ClusterBounds boundsOfCluster(std::span<const glm::vec3> points, std::span<const glm::vec3> normals);

/// What an eye or a light can see.
struct ViewVolume {
    SmallList<glm::vec4, 5> planes;  ///< Positive inside.
    glm::vec4 eye{0};                ///< Homogeneous. Zero sees both sides of everything.

    /// The same volume in the space of a prototype.
    ViewVolume placedBy(const glm::mat4& worldFromPrototype) const;

    bool misses(const ClusterBounds& cluster) const {
        return std::ranges::any_of(planes, [&](const glm::vec4& plane) {
            return glm::dot(plane, glm::vec4(cluster.centre, 1)) < -cluster.radius;
        });
    }

    /// 1 if it sees only the fronts of the cluster's faces, -1 if only their backs, and else 0.
    int sideSeenOf(const ClusterBounds& cluster) const {
        const glm::vec3 sight = glm::vec3(eye) - eye.w * cluster.centre;
        const float facing = glm::dot(cluster.axis, sight);
        if (!(std::abs(facing) > cluster.spread * glm::length(sight) + eye.w * cluster.radius)) return 0;
        return facing > 0 ? 1 : -1;
    }
};

/// For each point, its place on a curve that visits neighbours together. Equal points keep their order.
std::vector<uint32_t> spatialOrderOf(std::span<const glm::vec3> points);

/// Moves each item to its place.
template <typename Item>
void reorder(std::span<Item> items, std::span<const uint32_t> places) {
    const std::vector<Item> before(items.begin(), items.end());
    forManyInParallel(before.size(), [&](size_t i) { items[places[i]] = before[i]; });
}

}  // namespace tamiss

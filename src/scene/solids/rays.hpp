// Looks about from points on a scene's surfaces.
#pragma once

#include <optional>

#include "scene/solids/pieces.hpp"

namespace tamiss::solids {

struct SurfacePoint {
    glm::vec3 position;
    glm::vec3 normal;  ///< Towards the front.
    uint32_t instance;
};

/// About `count` points, spread evenly by area.
std::vector<SurfacePoint> scatterOver(const Scene& scene, const Piece& piece, int count, Random& random);

/// A direction on the side of `normal`, as likely as its cosine.
glm::vec3 diffuseDirection(const glm::vec3& normal, Random& random);

struct RayHit {
    uint32_t piece;
    uint32_t instance;
    float distance;
    float cosine;  ///< Between the face's normal and the way back along the ray.

    bool isOnFront() const { return cosine > 0; }
};

/// A bounding volume hierarchy over the pieces, without their glass. Of a huge scene it holds the largest.
class RayCaster {
public:
    RayCaster(const Scene& scene, std::span<const Piece> pieces);

    /// Misses the surface that the ray starts on, and any that coincides with it.
    std::optional<RayHit> cast(const glm::vec3& origin, const glm::vec3& direction) const;

private:
    struct Target {
        Face face;
        uint32_t piece;
        uint32_t instance;
    };

    /// The children of an inner node are the next node and the node `first`.
    struct Node {
        Box box;
        uint32_t first = 0;
        uint32_t count = 0;
    };

    void build(std::span<Target> targets);

    std::vector<Target> targets_;
    std::vector<Node> nodes_;
};

}  // namespace tamiss::solids

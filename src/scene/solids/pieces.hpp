// The connected pieces of a scene, however its file divides them into meshes, and measures of their shape.
#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>

#include <cmath>
#include <span>

#include "base/buckets.hpp"
#include "base/random.hpp"
#include "scene/solids/editing.hpp"

namespace tamiss::solids {

/// The columns are a triangle's corners.
using Face = glm::mat3;

inline Face cornersIn(const Mesh& mesh, const Triangle& corners) {
    return {mesh.positions[corners.x], mesh.positions[corners.y], mesh.positions[corners.z]};
}

/// In the scene's space, and wound to the side that is its front there, also where the instance mirrors.
Face faceOf(const Scene& scene, const Instance& instance, uint32_t triangle);

/// Points to the front, and is as long as the area. It is a double because a subject may be tiny in its
/// scene.
inline glm::dvec3 areaVector(const Face& face) {
    return glm::cross(glm::dvec3(face[1] - face[0]), glm::dvec3(face[2] - face[0])) / 2.0;
}

inline glm::vec3 centroid(const Face& face) {
    return face * glm::vec3(1.0F / 3);
}

/// The weights of the second and third corners, spread evenly.
inline glm::vec2 pointInTriangle(Random& random) {
    const glm::vec2 point{random.uniform(), random.uniform()};
    return point.x + point.y > 1 ? 1.0F - point : point;
}

struct Box {
    glm::vec3 low{HUGE_VALF};
    glm::vec3 high{-HUGE_VALF};

    void add(const glm::vec3& point) { add(Box{point, point}); }
    void add(const Box& other) {
        low = glm::min(low, other.low);
        high = glm::max(high, other.high);
    }
    glm::vec3 centre() const { return (low + high) / 2.0F; }
    glm::vec3 size() const { return glm::max(high - low, 0.0F); }
    double radius() const { return glm::length(glm::dvec3(size())) / 2; }
    double distanceTo(const glm::vec3& point) const {
        return glm::length(glm::dvec3(point - glm::clamp(point, low, high)));
    }
};

/// Of all that is not hidden.
Box shownBox(const Scene& scene);

/// The triangles of a mesh in groups that share vertices, or also positions if `welded`.
Buckets<uint32_t> islandsOf(const Mesh& mesh, bool welded);

/// One island of one instance.
struct Patch {
    uint32_t instance;
    std::span<const uint32_t> triangles;
};

struct Piece {
    std::vector<Patch> patches;
    Box box;
    size_t triangles = 0;
    double area = 0;
    double volume = 0;  ///< About its own centroid; negative where it faces inwards.

    /// 1 if it faces outwards, -1 if inwards, and 0 if it is all but flat.
    int bulge() const { return std::abs(volume) <= 1e-3 * area * box.radius() ? 0 : volume > 0 ? 1 : -1; }
};

/// Of all that is not hidden. Editing the scene outdates them.
class Pieces {
public:
    explicit Pieces(const Scene& scene);
    Pieces(const Pieces&) = delete;
    Pieces& operator=(const Pieces&) = delete;

    /// The largest by area comes first.
    const std::vector<Piece>& all() const { return pieces_; }
    double area() const { return area_; }
    size_t triangles() const { return triangles_; }

private:
    std::vector<Buckets<uint32_t>> islands_;
    std::vector<Piece> pieces_;
    double area_ = 0;
    size_t triangles_ = 0;
};

template <typename Visit>
void forEachFace(const Scene& scene, std::span<const Patch> patches, const Visit& visit) {
    for (const auto& [instance, triangles] : patches) {
        for (const uint32_t triangle : triangles) visit(faceOf(scene, scene.instances[instance], triangle));
    }
}

/// Fills in all that follows from the patches.
Piece pieceOf(const Scene& scene, std::vector<Patch> patches);

void label(const Scene& scene, std::span<const Patch> patches, uint8_t value, Labels& labels);

inline const Material& materialOf(const Scene& scene, uint32_t instance) {
    return scene.materials[scene.meshes[scene.instances[instance].mesh].material];
}

}  // namespace tamiss::solids

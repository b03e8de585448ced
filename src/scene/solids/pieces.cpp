#include "scene/solids/pieces.hpp"

#include <glm/ext/vector_int3_sized.hpp>
#include <glm/matrix.hpp>

#include <algorithm>
#include <bit>

#include "base/disjoint_sets.hpp"

namespace tamiss::solids {
namespace {

/// Finds who was first to claim a place. Places are told apart by 64 bits of hash.
class Claims {
public:
    explicit Claims(size_t capacity) : slots_(std::bit_ceil(capacity + capacity / 2 + 1)) {}

    uint32_t claim(const glm::i64vec3& place, uint32_t claimant) {
        const uint64_t hash = scramble(scramble(scramble(place.x) + place.y) + place.z) | 1;
        size_t slot = hash >> 1;
        for (;; ++slot) {
            auto& [taken, owner] = slots_[slot & (slots_.size() - 1)];
            if (taken == 0) std::tie(taken, owner) = std::pair(hash, claimant);
            if (taken == hash) return owner;
        }
    }

private:
    std::vector<std::pair<uint64_t, uint32_t>> slots_;
};

/// Meshes that are used more often are furniture, bolts or leaves, and no part of a larger surface.
constexpr size_t kMostJoinedUses = 8;

void joinTouching(const Scene& scene, const std::vector<Patch>& patches, DisjointSets& sets) {
    std::vector<size_t> uses(scene.meshes.size());
    size_t vertices = 0;
    for (const Instance& instance : scene.instances) {
        if (++uses[instance.mesh] <= kMostJoinedUses)
            vertices += scene.meshes[instance.mesh].positions.size();
    }
    // Each mesh is rounded in its own way. The offset keeps round coordinates off the borders of the cells.
    const double cell = 1e-5 * shownBox(scene).radius() + 1e-30;
    constexpr double kOffset = 0.371;
    Claims claims(vertices);
    std::vector<uint32_t> lastPatchAt;  // for each vertex
    for (uint32_t p = 0; p < patches.size(); ++p) {
        const Instance& instance = scene.instances[patches[p].instance];
        const Mesh& mesh = scene.meshes[instance.mesh];
        if (uses[instance.mesh] > kMostJoinedUses) continue;
        lastPatchAt.resize(std::max(lastPatchAt.size(), mesh.positions.size()), UINT32_MAX);
        for (const uint32_t triangle : patches[p].triangles) {
            for (int k = 0; k < 3; ++k) {
                if (std::exchange(lastPatchAt[mesh.triangles[triangle][k]], p) == p) continue;
                const glm::dvec3 point(instance.sceneFromMesh *
                                       glm::vec4(mesh.positions[mesh.triangles[triangle][k]], 1));
                sets.join(p, claims.claim(glm::floor(glm::clamp(point / cell + kOffset, -1e15, 1e15)), p));
            }
        }
    }
}

}  // namespace

Face faceOf(const Scene& scene, const Instance& instance, uint32_t triangle) {
    const Mesh& mesh = scene.meshes[instance.mesh];
    const glm::mat3 linear(instance.sceneFromMesh);
    Face face = linear * cornersIn(mesh, mesh.triangles[triangle]);
    for (int k = 0; k < 3; ++k) face[k] += glm::vec3(instance.sceneFromMesh[3]);
    if (glm::determinant(linear) < 0) std::swap(face[1], face[2]);
    return face;
}

Box shownBox(const Scene& scene) {
    Box box;
    for (const Instance& instance : scene.instances) {
        if (scene.isHidden(instance.part)) continue;
        for (const glm::vec3& position : scene.meshes[instance.mesh].positions)
            box.add(instance.sceneFromMesh * glm::vec4(position, 1));
    }
    return box;
}

Buckets<uint32_t> islandsOf(const Mesh& mesh, bool welded) {
    DisjointSets sets(mesh.positions.size());
    for (const Triangle& corners : mesh.triangles) {
        sets.join(corners.x, corners.y);
        sets.join(corners.x, corners.z);
    }
    if (welded) {
        Claims claims(mesh.positions.size());
        // Adding 0 makes -0 into 0.
        for (uint32_t v = 0; v < mesh.positions.size(); ++v)
            sets.join(v, claims.claim(glm::floatBitsToInt(mesh.positions[v] + 0.0F), v));
    }
    const DisjointSets::Numbering islands = sets.number();
    return {islands.count, [&](const auto& add) {
                for (uint32_t t = 0; t < mesh.triangles.size(); ++t)
                    add(islands.setOf[mesh.triangles[t].x], t);
            }};
}

Piece pieceOf(const Scene& scene, std::vector<Patch> patches) {
    Piece piece{.patches = std::move(patches)};
    glm::dvec3 areaSum(0);
    glm::dvec3 moment(0);
    forEachFace(scene, piece.patches, [&](const Face& face) {
        const glm::dvec3 normal = areaVector(face);
        const glm::dvec3 middle = glm::dmat3(face) * glm::dvec3(1.0 / 3);
        const double area = glm::length(normal);
        for (int k = 0; k < 3; ++k) piece.box.add(face[k]);
        ++piece.triangles;
        piece.area += area;
        piece.volume += glm::dot(normal, middle) / 3;
        areaSum += normal;
        moment += area * middle;
    });
    if (piece.area > 0) piece.volume -= glm::dot(areaSum, moment / piece.area) / 3;
    return piece;
}

Pieces::Pieces(const Scene& scene) : islands_(scene.meshes.size()) {
    std::vector<Patch> patches;
    for (uint32_t i = 0; i < scene.instances.size(); ++i) {
        const Instance& instance = scene.instances[i];
        if (scene.isHidden(instance.part)) continue;
        Buckets<uint32_t>& islands = islands_[instance.mesh];
        if (islands.size() == 0) islands = islandsOf(scene.meshes[instance.mesh], true);
        for (size_t island = 0; island < islands.size(); ++island) {
            if (!islands[island].empty()) patches.push_back({i, islands[island]});
        }
    }
    DisjointSets sets(patches.size());
    if (scene.instances.size() > 1) joinTouching(scene, patches, sets);
    const DisjointSets::Numbering numbering = sets.number();
    pieces_.resize(numbering.count);
    for (size_t p = 0; p < patches.size(); ++p) pieces_[numbering.setOf[p]].patches.push_back(patches[p]);
    for (Piece& piece : pieces_) {
        piece = pieceOf(scene, std::move(piece.patches));
        area_ += piece.area;
        triangles_ += piece.triangles;
    }
    std::ranges::stable_sort(pieces_, std::greater(), &Piece::area);
}

void label(const Scene& scene, std::span<const Patch> patches, uint8_t value, Labels& labels) {
    for (const auto& [instance, triangles] : patches) {
        std::vector<uint8_t>& ofTriangles = labels[instance];
        ofTriangles.resize(scene.meshes[scene.instances[instance].mesh].triangles.size());
        for (const uint32_t triangle : triangles) ofTriangles[triangle] = value;
    }
}

}  // namespace tamiss::solids

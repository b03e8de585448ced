#include "scene/solids/rays.hpp"

#include <algorithm>
#include <numbers>

namespace tamiss::solids {
namespace {

constexpr size_t kMostTargets = 1'000'000;
constexpr size_t kLeafSize = 8;

float largestOf(const glm::vec3& v) {
    return std::max({v.x, v.y, v.z});
}

bool passesThrough(const Box& box, const glm::vec3& origin, const glm::vec3& inverseDirection, float reach) {
    const glm::vec3 toLow = (box.low - origin) * inverseDirection;
    const glm::vec3 toHigh = (box.high - origin) * inverseDirection;
    // The margin is for boxes that are flat.
    return std::max(largestOf(glm::min(toLow, toHigh)), 0.0F) <=
           1.0001F * std::min(-largestOf(-glm::max(toLow, toHigh)), reach);
}

/// Möller and Trumbore's test. Returns the distance, or a negative number.
double distanceAlong(const glm::dvec3& origin, const glm::dvec3& direction, const glm::dmat3& face) {
    const glm::dvec3 first = face[1] - face[0];
    const glm::dvec3 second = face[2] - face[0];
    const glm::dvec3 across = glm::cross(direction, second);
    const double determinant = glm::dot(first, across);
    if (determinant == 0) return -1;
    const glm::dvec3 offset = origin - face[0];
    const glm::dvec3 turned = glm::cross(offset, first);
    const double u = glm::dot(offset, across) / determinant;
    const double v = glm::dot(direction, turned) / determinant;
    return u >= 0 && v >= 0 && u + v <= 1 ? glm::dot(second, turned) / determinant : -1;
}

}  // namespace

std::vector<SurfacePoint> scatterOver(const Scene& scene, const Piece& piece, int count, Random& random) {
    std::vector<SurfacePoint> points;
    if (piece.area == 0) return points;
    double due = 0.5;
    for (const Patch& patch : piece.patches) {
        forEachFace(scene, {&patch, 1}, [&](const Face& face) {
            const glm::dvec3 normal = areaVector(face);
            for (due += glm::length(normal) / piece.area * count; due >= 1; --due) {
                const glm::vec2 point = pointInTriangle(random);
                points.push_back(
                    {face * glm::vec3(1 - point.x - point.y, point), glm::normalize(normal), patch.instance});
            }
        });
    }
    return points;
}

glm::vec3 diffuseDirection(const glm::vec3& normal, Random& random) {
    const float height = random.uniform(-1, 1);
    const float angle = random.uniform(0, 2 * std::numbers::pi_v<float>);
    const float radius = std::sqrt(1 - height * height);
    // A point on the unit sphere that rests on the surface; a little above it, so that the sum is never 0.
    return glm::normalize(1.01F * normal +
                          glm::vec3(radius * std::cos(angle), radius * std::sin(angle), height));
}

RayCaster::RayCaster(const Scene& scene, std::span<const Piece> pieces) {
    for (uint32_t p = 0; p < pieces.size(); ++p) {
        if (targets_.size() + pieces[p].triangles > kMostTargets) continue;
        for (const Patch& patch : pieces[p].patches) {
            if (scene.meshes[scene.instances[patch.instance].mesh].solidity == Solidity::Glass) continue;
            forEachFace(scene, {&patch, 1}, [&](const Face& face) {
                targets_.push_back({face, p, patch.instance});
            });
        }
    }
    if (!targets_.empty()) build(targets_);
}

void RayCaster::build(std::span<Target> targets) {
    const size_t index = nodes_.size();
    nodes_.emplace_back();
    if (targets.size() <= kLeafSize) {
        nodes_[index].first = static_cast<uint32_t>(targets.data() - targets_.data());
        nodes_[index].count = static_cast<uint32_t>(targets.size());
        for (const Target& target : targets) {
            for (int k = 0; k < 3; ++k) nodes_[index].box.add(target.face[k]);
        }
        return;
    }
    constexpr size_t kGlances = 32;
    Box spread;
    for (size_t i = 0; i < targets.size(); i += targets.size() / kGlances + 1)
        spread.add(centroid(targets[i].face));
    const glm::vec3 size = spread.size();
    const int axis = size.x == largestOf(size) ? 0 : size.y == largestOf(size) ? 1 : 2;
    const size_t half = targets.size() / 2;
    std::ranges::nth_element(targets, targets.begin() + static_cast<ptrdiff_t>(half), {},
                             [axis](const Target& target) {
                                 return target.face[0][axis] + target.face[1][axis] + target.face[2][axis];
                             });
    build(targets.first(half));
    nodes_[index].first = static_cast<uint32_t>(nodes_.size());
    build(targets.subspan(half));
    nodes_[index].box = nodes_[index + 1].box;
    nodes_[index].box.add(nodes_[nodes_[index].first].box);
}

std::optional<RayHit> RayCaster::cast(const glm::vec3& origin, const glm::vec3& direction) const {
    if (nodes_.empty()) return std::nullopt;
    const double nearest = 2e-5 * nodes_[0].box.radius();
    const glm::vec3 inverseDirection = 1.0F / (direction + 1e-20F);
    const Target* found = nullptr;
    float reach = HUGE_VALF;
    for (std::vector<uint32_t> pending{0}; !pending.empty();) {
        const uint32_t index = pending.back();
        pending.pop_back();
        const Node& node = nodes_[index];
        if (!passesThrough(node.box, origin, inverseDirection, reach)) continue;
        if (node.count == 0) pending.insert(pending.end(), {node.first, index + 1});
        for (uint32_t t = node.first; t < node.first + node.count; ++t) {
            const double distance = distanceAlong(origin, direction, targets_[t].face);
            if (distance <= nearest || distance >= reach) continue;
            reach = static_cast<float>(distance);
            found = &targets_[t];
        }
    }
    if (found == nullptr) return std::nullopt;
    return RayHit{found->piece, found->instance, reach,
                  -glm::dot(glm::vec3(glm::normalize(areaVector(found->face))), direction)};
}

}  // namespace tamiss::solids

#include "interior/surroundings.hpp"

#include <numbers>

namespace tamiss {
namespace {

/// Instances can multiply a small file into more than fits in memory. Walls and roofs are among the largest.
constexpr size_t kMostFaces = 4'000'000;
constexpr uint32_t kFacesInLeaf = 4;

/// Enough that one of them more or less does not show as a step in the light.
constexpr int kSkyRays = 256;
/// The cosine of 50 degrees. Lower rays would take a narrow street for a room, and a window for the open air.
constexpr float kLowestSky = 0.64F;

float squaredDistanceTo(const Aabb& box, const glm::vec3& point) {
    return lengthSquared(point - glm::clamp(point, box.low, box.high));
}

float squaredDistanceTo(const Corners& face, const glm::vec3& point) {
    const glm::vec3 normal = areaNormal(face);
    bool isOver = lengthSquared(normal) > 0;
    float toEdges = HUGE_VALF;
    for (int k = 0; k < 3; ++k) {
        const glm::vec3 edge = face[(k + 1) % 3] - face[k];
        const glm::vec3 offset = point - face[k];
        isOver = isOver && glm::dot(glm::cross(edge, offset), normal) >= 0;
        const float share = std::clamp(glm::dot(offset, edge) / (lengthSquared(edge) + 1e-30F), 0.0F, 1.0F);
        toEdges = std::min(toEdges, lengthSquared(offset - share * edge));
    }
    const float height = glm::dot(point - face[0], normal);
    return isOver ? height * height / lengthSquared(normal) : toEdges;
}

bool rayMeets(const Aabb& box, const glm::vec3& origin, const glm::vec3& direction) {
    const glm::vec3 toLow = (box.low - origin) / direction;
    const glm::vec3 toHigh = (box.high - origin) / direction;
    const glm::vec3 entries = glm::min(toLow, toHigh);
    const glm::vec3 exits = glm::max(toLow, toHigh);
    constexpr float kSlack = 1.0001F;  // for a box that is flat
    return std::max({entries.x, entries.y, entries.z, 0.0F}) <=
           kSlack * std::min({exits.x, exits.y, exits.z});
}

/// A ray passes through a face if it lies on the same side of the three planes through its origin and an
/// edge.
std::optional<glm::vec3> pointOfHit(const Corners& face, const glm::vec3& origin,
                                    const glm::vec3& direction) {
    const Corners from(face[0] - origin, face[1] - origin, face[2] - origin);
    const glm::vec3 sides = direction * glm::mat3(glm::cross(from[1], from[2]), glm::cross(from[2], from[0]),
                                                  glm::cross(from[0], from[1]));
    const glm::vec3 weights = sides / (sides.x + sides.y + sides.z);
    const bool hits =
        weights.x >= 0 && weights.y >= 0 && weights.z >= 0 && glm::dot(from * weights, direction) > 0;
    return hits ? std::optional(face * weights) : std::nullopt;
}

std::vector<Corners> worldFacesOf(const PlacedSources& sources) {
    std::vector<PrototypeInstance> instances = sources.instances;
    std::ranges::stable_sort(instances, std::greater(), [](const PrototypeInstance& instance) {
        return lengthSquared(instance.worldFromPrototype[0]);
    });
    std::vector<Corners> faces;
    for (const auto& [prototype, worldFromPrototype, firstMember] : instances) {
        const SourceMesh& mesh = sources.meshes[prototype];
        if (sources.prototypes[prototype].deforms || faces.size() > kMostFaces) continue;
        for (const Triangle& corners : mesh.triangles) {
            Corners& face = faces.emplace_back(cornersOf(mesh.positions, corners));
            for (int k = 0; k < 3; ++k) face[k] = placedBy(worldFromPrototype, face[k]);
        }
    }
    return faces;
}

}  // namespace

Surroundings::Surroundings(const PlacedSources& sources) {
    const std::vector<Corners> faces = worldFacesOf(sources);
    std::vector<glm::vec3> centres(faces.size());
    std::ranges::transform(faces, centres.begin(),
                           [](const Corners& face) { return face * glm::vec3(1.0F / 3); });
    tree_ = BoxTree(centres, kFacesInLeaf);
    for (const uint32_t item : tree_.items()) faces_.push_back(faces[item]);
    tree_.fit(boxes_, [&](uint32_t place) {
        const Corners& face = faces_[place];
        return Aabb{glm::min(face[0], glm::min(face[1], face[2])),
                    glm::max(face[0], glm::max(face[1], face[2]))};
    });
}

void Surroundings::approach(uint32_t node, const glm::vec3& eye, float& squared) const {
    if (squaredDistanceTo(boxes_[node], eye) >= squared) return;
    const BoxTree::Node& own = tree_.nodes()[node];
    if (own.isLeaf()) {
        for (const Corners& face : std::span(faces_).subspan(own.first, own.count))
            squared = std::min(squared, squaredDistanceTo(face, eye));
        return;
    }
    const bool firstIsNearer =
        squaredDistanceTo(boxes_[node + 1], eye) < squaredDistanceTo(boxes_[own.second], eye);
    approach(firstIsNearer ? node + 1 : own.second, eye, squared);
    approach(firstIsNearer ? own.second : node + 1, eye, squared);
}

float Surroundings::clearance(const glm::vec3& eye, float most) const {
    float squared = most * most;
    if (!faces_.empty()) approach(0, eye, squared);
    return std::sqrt(squared);
}

bool Surroundings::isBlocked(uint32_t node, const glm::vec3& eye, const glm::vec3& direction,
                             const glm::vec4& section) const {
    if (!rayMeets(boxes_[node], eye, direction)) return false;
    const BoxTree::Node& own = tree_.nodes()[node];
    if (!own.isLeaf())
        return isBlocked(node + 1, eye, direction, section) || isBlocked(own.second, eye, direction, section);
    return std::ranges::any_of(std::span(faces_).subspan(own.first, own.count), [&](const Corners& face) {
        const std::optional<glm::vec3> hit = pointOfHit(face, eye, direction);
        return hit && heightAbove(section, *hit) <= 0;
    });
}

float Surroundings::roofCover(const glm::vec3& eye, const glm::vec4& section) const {
    if (faces_.empty()) return 0;
    int blocked = 0;
    // A Fibonacci spiral spreads them evenly.
    for (int ray = 0; ray < kSkyRays; ++ray) {
        const float place = static_cast<float>(ray) + 0.5F;
        const float height = glm::mix(1.0F, kLowestSky, place / kSkyRays);
        const float turn = 2 * std::numbers::pi_v<float> * std::numbers::phi_v<float> * place;
        const float level = std::sqrt(1 - height * height);
        blocked +=
            isBlocked(0, eye, {level * std::cos(turn), height, level * std::sin(turn)}, section) ? 1 : 0;
    }
    return static_cast<float>(blocked) / kSkyRays;
}

}  // namespace tamiss

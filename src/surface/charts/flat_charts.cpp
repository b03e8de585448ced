#include "surface/charts/flat_charts.hpp"

#include <glm/gtc/constants.hpp>

#include <algorithm>
#include <array>
#include <map>

#include "base/buckets.hpp"

namespace tamiss {
namespace {

/// In model radii. Faces whose boxes come this near each other touch.
constexpr float kTouching = 1e-4F;

/// Bounds the search among very many faces in one plane.
constexpr size_t kMostNeighbours = 2000;

/// Of `v` and -`v`, the same one whichever is given. The reference is skew, so that no usual axis or
/// diagonal is square to it.
glm::vec3 withFixedSign(const glm::vec3& v) {
    return glm::dot(v, glm::vec3(0.53F, 0.71F, 0.46F)) < 0 ? -v : v;
}

/// The direction that most of the rim has. Upright edges count extra, so that the walls of a building agree;
/// the slight lean towards x settles squares and discs.
glm::vec3 mainEdge(const WeldedMesh& mesh, std::span<const uint32_t> rim, const glm::vec3& normal) {
    const glm::vec3 tangent = anyTangent(normal);
    const glm::vec3 bitangent = glm::cross(normal, tangent);
    std::map<long, glm::vec3> sumByAngle;
    for (const uint32_t edge : rim) {
        const glm::vec3 along = mesh.vector(edge);
        constexpr long kStepsPerHalfTurn = 360;
        const double halfTurns =
            std::atan2(glm::dot(along, bitangent), glm::dot(along, tangent)) / glm::pi<double>();
        glm::vec3& sum = sumByAngle[std::lround((halfTurns + 1) * kStepsPerHalfTurn) % kStepsPerHalfTurn];
        sum += glm::dot(sum, along) < 0 ? -along : along;
    }
    constexpr float kUprightBonus = 1.5F;
    constexpr float kLeanTowardsX = 0.05F;
    const auto score = [](const auto& entry) {
        return glm::length(entry.second) + kUprightBonus * std::abs(entry.second.y) +
               kLeanTowardsX * std::abs(entry.second.x);
    };
    const auto best = std::ranges::max_element(sumByAngle, {}, score);
    return best == sumByAngle.end() ? tangent : tangentTowards(best->second, normal);
}

// Directions and planes that round to the same step count as equal.
constexpr float kDirectionSteps = 200;
constexpr float kOffsetSteps = 2000;

using Key = std::array<long, 4>;

Key keyOf(const glm::vec3& direction, long other) {
    return {std::lround(direction.x * kDirectionSteps), std::lround(direction.y * kDirectionSteps),
            std::lround(direction.z * kDirectionSteps), other};
}

struct Face {
    glm::vec3 normal{0};
    glm::vec2 low{HUGE_VALF};  ///< Of its box within its plane.
    glm::vec2 high{-HUGE_VALF};
    uint32_t plane = kNone;
};

std::vector<Face> measureFaces(const RegionMesh& regions, const std::vector<bool>& regionIsFlat,
                               bool shareCharts) {
    std::vector<Face> faces(regionIsFlat.size());
    std::map<Key, uint32_t> firstOnPlane;
    for (const RegionVertex& vertex : regions.vertices) {
        if (!regionIsFlat[vertex.region]) continue;
        Face& face = faces[vertex.region];
        if (face.plane == kNone) {
            const glm::vec3 normal = withFixedSign(vertex.normal);
            const Key key = keyOf(normal, std::lround(glm::dot(normal, vertex.position) * kOffsetSteps));
            face.plane =
                shareCharts ? firstOnPlane.try_emplace(key, vertex.region).first->second : vertex.region;
            face.normal = face.plane == vertex.region ? normal : faces[face.plane].normal;
        }
        const glm::vec3 tangent = anyTangent(face.normal);
        const glm::vec2 at(glm::dot(vertex.position, tangent),
                           glm::dot(vertex.position, glm::cross(face.normal, tangent)));
        face.low = glm::min(face.low, at - kTouching);
        face.high = glm::max(face.high, at + kTouching);
    }
    return faces;
}

/// Faces that meet or overlap in one plane are one wall. If two that coincide were hatched differently, they
/// would fight for every pixel.
DisjointSets findWalls(const std::vector<Face>& faces) {
    std::vector<uint32_t> order;
    for (uint32_t region = 0; region < faces.size(); ++region) {
        if (faces[region].plane != kNone) order.push_back(region);
    }
    std::ranges::stable_sort(
        order, {}, [&](uint32_t region) { return std::pair(faces[region].plane, faces[region].low.x); });
    DisjointSets walls(faces.size());
    for (size_t i = 0; i < order.size(); ++i) {
        const Face& face = faces[order[i]];
        for (size_t j = i + 1; j < std::min(order.size(), i + kMostNeighbours); ++j) {
            const Face& other = faces[order[j]];
            if (other.plane != face.plane || other.low.x > face.high.x) break;
            if (other.low.y <= face.high.y && face.low.y <= other.high.y) walls.join(order[i], order[j]);
        }
    }
    return walls;
}

}  // namespace

void addFlatCharts(const WeldedMesh& mesh, const Features& features, const RegionMesh& regions,
                   bool shareCharts, Atlas& atlas) {
    const std::vector<Face> faces = measureFaces(regions, features.regionIsFlat, shareCharts);
    DisjointSets walls = findWalls(faces);
    const Buckets<uint32_t> rims(faces.size(), [&](const auto& add) {
        for (uint32_t edge = 0; edge < mesh.halfEdgeCount(); ++edge) {
            if (features.edges[edge] != EdgeKind::Smooth) add(walls.find(features.regionOf[edge / 3]), edge);
        }
    });

    std::map<Key, Projection> projections;
    std::vector<const Projection*> projectionOf(faces.size(), nullptr);
    std::vector<uint32_t> placed(regions.vertices.size(), kNone);
    for (uint32_t v = 0; v < regions.vertices.size(); ++v) {
        const uint32_t wall = walls.find(regions.vertices[v].region);
        const Face& face = faces[wall];
        if (face.plane == kNone) continue;
        if (projectionOf[wall] == nullptr) {
            const glm::vec3 along = withFixedSign(mainEdge(mesh, rims[wall], face.normal));
            const auto [entry, isNew] = projections.try_emplace(keyOf(along, face.plane));
            if (isNew) entry->second = {atlas.addChart(wall), along, glm::cross(face.normal, along)};
            projectionOf[wall] = &entry->second;
        }
        placed[v] = atlas.addVertex(projectionOf[wall]->place(regions, v));
    }
    for (uint32_t t = 0; t < regions.triangles.size(); ++t) {
        const Triangle& corners = regions.triangles[t];
        if (placed[corners.x] != kNone) {
            atlas.triangles.push_back({t, {placed[corners.x], placed[corners.y], placed[corners.z]}});
        }
    }
}

}  // namespace tamiss

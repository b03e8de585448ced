#include "surface/mesh/short_edges.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "base/small_list.hpp"

namespace tamiss {
namespace {

/// Runs of so many triangles are simplified side by side. The points that they share stay.
constexpr size_t kTrianglesPerRun = 1 << 16;
constexpr uint32_t kSeveralRuns = kNone - 1;

constexpr size_t kLargestFan = 40;
/// The cosine of the most that a face may turn.
constexpr float kLeastAgreement = 0.85F;

/// How far apart the shading of two vertices may be, for one to stand in for the other.
struct Likeness {
    float normalCosine;
    float share;  ///< For the cavity, the chart's weight and the colour.
};
/// A small face shows too few samples to tell, but a large one would take on the shading of its bevel.
constexpr Likeness kAmongSmallFaces{0.9F, 0.25F};
constexpr Likeness kBesideLargeFace{0.993F, 0.06F};

/// A triangle round a point, turned to start there.
struct Blade {
    uint32_t corner;
    Triangle vertices;
    Triangle points;
};
using Fan = SmallList<Blade, kLargestFan>;

/// For each of the atlas's vertices at one end of an edge, that at the other.
using VertexPairs = SmallList<glm::uvec2, kLargestFan>;

uint32_t partnerOf(const VertexPairs& pairs, uint32_t vertex) {
    const auto* found = std::ranges::find(pairs, vertex, [](const glm::uvec2& pair) { return pair.x; });
    return found == pairs.end() ? kNone : found->y;
}

class EdgeCollapser {
public:
    EdgeCollapser(const RegionMesh& mesh, const Atlas& atlas, std::span<const MaterialAttributes> materials)
        : mesh_(mesh),
          atlas_(atlas),
          materials_(materials),
          triangles_(atlas.triangles),
          pointOfVertex_(atlas.vertices.size()),
          points_(mesh.pointCount),
          nextCorner_(3 * triangles_.size()) {
        for (const RegionVertex& vertex : mesh.vertices) points_[vertex.point].position = vertex.position;
        forManyInParallel(pointOfVertex_.size(), [&](size_t v) {
            pointOfVertex_[v] = mesh.vertices[atlas.vertices[v].vertex].point;
        });
        pointsOfRuns_.resize((triangles_.size() + kTrianglesPerRun - 1) / kTrianglesPerRun);
        for (uint32_t corner = 0; corner < nextCorner_.size(); ++corner) {
            const uint32_t run = corner / 3 / kTrianglesPerRun;
            const uint32_t index = pointOfVertex_[vertexAt(corner)];
            Point& point = points_[index];
            if (point.run == kNone) pointsOfRuns_[run].push_back(index);
            point.run = point.run == kNone || point.run == run ? run : kSeveralRuns;
            nextCorner_[corner] = std::exchange(point.firstCorner, corner);
        }
    }

    std::vector<ChartTriangle> collapseUpTo(float length) {
        length_ = length;
        forEachInParallel(pointsOfRuns_.size(), [&](size_t run) {
            Fan fan;
            std::erase_if(pointsOfRuns_[run], [&](uint32_t point) { return collapse(point, fan); });
        });
        std::vector<ChartTriangle> left;
        std::ranges::copy_if(triangles_, std::back_inserter(left),
                             [](const ChartTriangle& triangle) { return triangle.triangle != kNone; });
        return left;
    }

private:
    struct Point {
        glm::vec3 position{0};
        float error = 0;  ///< How far the surface round it has moved so far.
        uint32_t run = kNone;
        uint32_t firstCorner = kNone;
    };

    uint32_t& vertexAt(uint32_t corner) { return glm::value_ptr(triangles_[corner / 3].corners)[corner % 3]; }
    const glm::vec3& positionOf(uint32_t point) const { return points_[point].position; }

    /// Also drops the triangles that are gone from the point's list. False if there are too many.
    bool gatherFan(uint32_t point, Fan& fan) {
        for (uint32_t* link = &points_[point].firstCorner; *link != kNone;) {
            const uint32_t corner = *link;
            if (triangles_[corner / 3].triangle == kNone) {
                *link = nextCorner_[corner];
                continue;
            }
            if (fan.size() == kLargestFan) return false;
            const uint32_t second = nextHalfEdge(corner);
            const Triangle vertices(vertexAt(corner), vertexAt(second), vertexAt(nextHalfEdge(second)));
            fan.add({corner, vertices, {point, pointOfVertex_[vertices.y], pointOfVertex_[vertices.z]}});
            link = &nextCorner_[corner];
        }
        return true;
    }

    /// Moves the point onto the nearest neighbour that will have it.
    bool collapse(uint32_t point, Fan& fan) {
        fan.clear();
        if (points_[point].run == kSeveralRuns || !gatherFan(point, fan)) return false;
        constexpr int kMostTries = 3;
        float tried = -1;
        for (int tries = 0; tries < kMostTries; ++tries) {
            float nearest = length_ * length_;
            uint32_t target = kNone;
            for (const Blade& blade : fan) {
                const float squared = lengthSquared(positionOf(blade.points.y) - positionOf(point));
                if (squared <= tried || squared >= nearest) continue;
                nearest = squared;
                target = blade.points.y;
            }
            if (target == kNone) return false;
            if (tryCollapse(fan, point, target)) return true;
            tried = nearest;
        }
        return false;
    }

    bool tryCollapse(const Fan& fan, uint32_t point, uint32_t target) {
        VertexPairs pairs;
        float longest = 0;
        for (const Blade& blade : fan) {
            longest = std::max(longest, lengthSquared(positionOf(blade.points.y) - positionOf(target)));
            if (blade.points.y != target && blade.points.z != target) continue;
            const uint32_t partner = blade.points.y == target ? blade.vertices.y : blade.vertices.z;
            const uint32_t known = partnerOf(pairs, blade.vertices.x);
            if (known == kNone) pairs.add({blade.vertices.x, partner});
            if (known != kNone && known != partner) return false;
        }
        const Likeness likeness = longest < 9 * length_ * length_ ? kAmongSmallFaces : kBesideLargeFace;
        const auto fits = [&](const glm::uvec2& pair) { return areAlike(pair, likeness); };
        const auto isPaired = [&](const Blade& blade) { return partnerOf(pairs, blade.vertices.x) != kNone; };
        if (!std::ranges::all_of(fan, isPaired) || !std::ranges::all_of(pairs, fits)) return false;
        const float error =
            points_[point].error + std::max(errorOfFaces(fan, target), errorOfRims(fan, target));
        if (!(error <= kCollapseError * length_)) return false;

        // The list of a point that several runs share is never read, and must not be written.
        Point& kept = points_[target];
        const bool isOwn = kept.run != kSeveralRuns;
        if (isOwn) kept.error = std::max(kept.error, error);
        for (const Blade& blade : fan) {
            if (blade.points.y == target || blade.points.z == target) {
                triangles_[blade.corner / 3].triangle = kNone;
                continue;
            }
            vertexAt(blade.corner) = partnerOf(pairs, blade.vertices.x);
            if (isOwn) nextCorner_[blade.corner] = std::exchange(kept.firstCorner, blade.corner);
        }
        return true;
    }

    bool areAlike(const glm::uvec2& pair, const Likeness& likeness) const {
        const ChartVertex& a = atlas_.vertices[pair.x];
        const ChartVertex& b = atlas_.vertices[pair.y];
        const RegionVertex& underA = mesh_.vertices[a.vertex];
        const RegionVertex& underB = mesh_.vertices[b.vertex];
        const glm::vec3 normalA = underA.normal + underA.tilt;
        const glm::vec3 normalB = underB.normal + underB.tilt;
        const float lengths = std::sqrt(lengthSquared(normalA) * lengthSquared(normalB));
        const float color = materials_.empty() ? 0
                                               : glm::distance(glm::vec3(materials_[pair.x].color),
                                                               glm::vec3(materials_[pair.y].color)) /
                                                     255;
        return glm::dot(normalA, normalB) > likeness.normalCosine * lengths &&
               std::max({std::abs(a.weight - b.weight), std::abs(underA.cavity - underB.cavity), color}) <
                   likeness.share;
    }

    /// How far the point lies from the faces that replace its own. Infinite if one would turn over, or grow
    /// so that the shading at its corners no longer stands for it.
    float errorOfFaces(const Fan& fan, uint32_t target) const {
        const glm::vec3 from = positionOf(fan[0].points.x) - positionOf(target);
        float squaredError = 0;
        for (const Blade& blade : fan) {
            if (blade.points.y == target || blade.points.z == target) continue;
            const glm::vec3 first = positionOf(blade.points.y) - positionOf(target);
            const glm::vec3 second = positionOf(blade.points.z) - positionOf(target);
            const glm::vec3 before = glm::cross(first - from, second - from);
            const glm::vec3 after = glm::cross(first, second);
            const float area = lengthSquared(after);
            const bool turns =
                glm::dot(before, after) <= kLeastAgreement * std::sqrt(area * lengthSquared(before));
            constexpr float kLongestEdge = 2.5F;
            const bool stretches =
                lengthSquared(first) >
                std::max(kLongestEdge * kLongestEdge * length_ * length_, 1.2F * lengthSquared(first - from));
            if (turns || stretches) return HUGE_VALF;
            const float height = glm::dot(after, from);
            squaredError = std::max(squaredError, height * height / area);
        }
        return std::sqrt(squaredError);
    }

    /// How far the rims move that pass the point: those of the surface, its regions, its charts and its maps.
    /// Infinite unless the target lies on each of them.
    float errorOfRims(const Fan& fan, uint32_t target) const {
        // Most points are on none. Their triangles close rings, in which each neighbour comes twice.
        uint64_t unmatched = 0;
        for (const Blade& blade : fan) unmatched += scramble(blade.vertices.y) - scramble(blade.vertices.z);
        if (unmatched == 0) return 0;

        float error = 0;
        for (const Blade& blade : fan) {
            for (const int side : {1, 2}) {
                const auto isAcross = [&](const Blade& other) {
                    return other.vertices.x == blade.vertices.x &&
                           other.vertices[3 - side] == blade.vertices[side];
                };
                if (blade.points[side] == target || std::ranges::any_of(fan, isAcross)) continue;
                const auto leadsToTarget = [&](const Blade& other) {
                    return other.vertices.x == blade.vertices.x && other.points[side] == target;
                };
                // The edge to the target is within the chart if it has a triangle on this side too.
                if (std::ranges::any_of(fan, leadsToTarget)) return HUGE_VALF;
                // Where a chart has faded out, its rim does not show.
                if (atlas_.vertices[blade.vertices.x].weight == 0) continue;
                const glm::vec3 rim = positionOf(blade.points[side]) - positionOf(target);
                const glm::vec3 from = positionOf(blade.points.x) - positionOf(target);
                error = std::max(error, glm::length(glm::cross(rim, from)) / glm::length(rim));
            }
        }
        return error;
    }

    const RegionMesh& mesh_;
    const Atlas& atlas_;
    std::span<const MaterialAttributes> materials_;
    std::vector<ChartTriangle> triangles_;  ///< One that is gone belongs to no triangle of the mesh.
    std::vector<uint32_t> pointOfVertex_;
    std::vector<Point> points_;
    std::vector<uint32_t> nextCorner_;  ///< At the same point.
    std::vector<std::vector<uint32_t>> pointsOfRuns_;
    float length_ = 0;
};

bool hasManyShortEdges(const RegionMesh& mesh) {
    constexpr size_t kStride = 7;
    constexpr size_t kOneIn = 12;
    size_t count = 0;
    for (uint32_t edge = 0; edge < 3 * mesh.triangles.size(); edge += kStride) {
        const glm::vec3 way = mesh.vertices[mesh.cornerVertex(edge)].position -
                              mesh.vertices[mesh.cornerVertex(nextHalfEdge(edge))].position;
        count += lengthSquared(way) < kShortEdges.back() * kShortEdges.back() ? 1 : 0;
    }
    return count * kStride * kOneIn > 3 * mesh.triangles.size();
}

}  // namespace

SimplifiedMeshes collapseShortEdges(const RegionMesh& mesh, const Atlas& atlas,
                                    std::span<const MaterialAttributes> materials) {
    SimplifiedMeshes levels;
    if (!hasManyShortEdges(mesh)) return levels;
    EdgeCollapser collapser(mesh, atlas, materials);
    for (size_t level = 0; level < levels.size(); ++level)
        levels[level] = collapser.collapseUpTo(kShortEdges[level]);
    return levels;
}

}  // namespace tamiss

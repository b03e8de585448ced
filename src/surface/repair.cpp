#include "surface/repair.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <bit>

#include "base/buckets.hpp"
#include "base/random.hpp"
#include "surface/winding.hpp"

namespace tamiss {
namespace {

/// Above the rounding of a file with six digits, and far below a pixel.
constexpr float kWeldDistance = 4e-6F;
constexpr float kPathDistance = 5e-5F;

/// Finds the earlier point, if any, that lies within kWeldDistance of a new one.
class PointWelder {
public:
    explicit PointWelder(size_t capacity) : heads_(std::bit_ceil(2 * capacity), kNone) {}

    template <typename Allowed>
    uint32_t add(const glm::vec3& point, const Allowed& allowed, std::vector<glm::vec3>& points) {
        const glm::ivec3 low = cellOf(point - kWeldDistance);
        const glm::ivec3 high = cellOf(point + kWeldDistance);
        for (int z = low.z; z <= high.z; ++z) {
            for (int y = low.y; y <= high.y; ++y) {
                for (int x = low.x; x <= high.x; ++x) {
                    for (uint32_t i = head({x, y, z}); i != kNone; i = next_[i]) {
                        if (lengthSquared(points[i] - point) <= kWeldDistance * kWeldDistance && allowed(i))
                            return i;
                    }
                }
            }
        }
        const auto index = static_cast<uint32_t>(points.size());
        points.push_back(point);
        next_.push_back(std::exchange(head(cellOf(point)), index));
        return index;
    }

private:
    /// Cells are much wider than the distance, so nearly every search stays in one.
    static glm::ivec3 cellOf(const glm::vec3& point) { return glm::round(point / (32 * kWeldDistance)); }

    uint32_t& head(const glm::i64vec3& cell) {
        return heads_[scramble(cell.x + (cell.y + cell.z * 0x100000) * 0x100000) & (heads_.size() - 1)];
    }

    std::vector<uint32_t> heads_;
    std::vector<uint32_t> next_;
};

/// For each triangle: whether it has three corners and is the first on them, in either winding.
std::vector<bool> findDistinct(const std::vector<Triangle>& triangles, size_t pointCount) {
    using Rest = std::array<uint32_t, 3>;  // middle corner, highest corner, triangle
    Buckets<Rest> byLowest(pointCount, [&](const auto& add) {
        for (uint32_t t = 0; t < triangles.size(); ++t) {
            const Triangle& corners = triangles[t];
            const auto [low, high] = std::minmax({corners.x, corners.y, corners.z});
            const uint32_t middle = corners.x ^ corners.y ^ corners.z ^ low ^ high;
            if (low < middle && middle < high) add(low, Rest{middle, high, t});
        }
    });
    std::vector<bool> distinct(triangles.size());
    for (size_t point = 0; point < pointCount; ++point) {
        const std::span<Rest> list = byLowest[point];
        std::ranges::sort(list);
        for (size_t i = 0; i < list.size(); ++i) {
            distinct[list[i][2]] = i == 0 || list[i][0] != list[i - 1][0] || list[i][1] != list[i - 1][1];
        }
    }
    return distinct;
}

WeldedMesh weld(const Mesh& mesh, std::span<const glm::vec3> paths) {
    WeldedMesh welded;
    PointWelder welder(mesh.positions.size());
    std::vector<uint32_t> pointOf(mesh.positions.size());
    std::vector<uint32_t> firstVertices;
    for (uint32_t v = 0; v < pointOf.size(); ++v) {
        const auto staysWith = [&](uint32_t point) {
            return paths.empty() || glm::distance(paths[firstVertices[point]], paths[v]) < kPathDistance;
        };
        pointOf[v] = welder.add(mesh.positions[v], staysWith, welded.points);
        if (pointOf[v] == firstVertices.size()) firstVertices.push_back(v);
    }

    std::vector<Triangle> triangles = mesh.triangles;
    for (Triangle& corners : triangles)
        corners = {pointOf[corners.x], pointOf[corners.y], pointOf[corners.z]};
    const std::vector<bool> distinct = findDistinct(triangles, welded.points.size());
    for (size_t t = 0; t < triangles.size(); ++t) {
        if (!distinct[t]) continue;
        welded.triangles.push_back(triangles[t]);
        welded.sources.push_back(mesh.triangles[t]);
    }
    return welded;
}

/// Pairs the half-edges that have an edge to themselves, whichever way they run.
void pairHalfEdges(WeldedMesh& mesh) {
    using End = std::pair<uint32_t, uint32_t>;  // higher point, half-edge
    Buckets<End> byLower(mesh.points.size(), [&](const auto& add) {
        for (uint32_t edge = 0; edge < mesh.halfEdgeCount(); ++edge) {
            const auto [low, high] = std::minmax({mesh.from(edge), mesh.to(edge)});
            add(low, End{high, edge});
        }
    });
    mesh.twins.assign(mesh.halfEdgeCount(), kNone);
    for (size_t point = 0; point < byLower.size(); ++point) {
        const std::span<End> ends = byLower[point];
        std::ranges::sort(ends);
        for (size_t first = 0, last = 0; first < ends.size(); first = last) {
            while (last < ends.size() && ends[last].first == ends[first].first) ++last;
            if (last - first != 2) continue;
            mesh.twins[ends[first].second] = ends[first + 1].second;
            mesh.twins[ends[first + 1].second] = ends[first].second;
        }
    }
}

void orient(WeldedMesh& mesh) {
    Winding winding = findWinding(mesh);
    if (std::find(winding.flipped.begin(), winding.flipped.end(), true) != winding.flipped.end()) {
        for (size_t t = 0; t < mesh.triangles.size(); ++t) {
            if (!winding.flipped[t]) continue;
            std::swap(mesh.triangles[t].y, mesh.triangles[t].z);
            std::swap(mesh.sources[t].y, mesh.sources[t].z);
        }
        pairHalfEdges(mesh);
    }
    mesh.sight = std::move(winding.sight);
    mesh.closed = !winding.showsBackFaces;
    for (uint32_t edge = 0; edge < mesh.halfEdgeCount(); ++edge) {
        uint32_t& twin = mesh.twins[edge];
        // A one-sided surface, such as a Möbius strip, is cut open where its windings clash.
        if (twin != kNone && mesh.from(edge) == mesh.from(twin)) twin = kNone;
        mesh.closed = mesh.closed && twin != kNone;
    }
}

/// A needle's own normal is rounding noise, so it takes that of the triangle it lies along.
void computeFaceNormals(WeldedMesh& mesh) {
    std::vector<uint32_t> needleEdges;
    mesh.faceNormals.resize(mesh.triangles.size());
    for (uint32_t t = 0; t < mesh.triangles.size(); ++t) {
        const uint32_t longest = std::ranges::max({3 * t, 3 * t + 1, 3 * t + 2}, {}, [&](uint32_t edge) {
            return lengthSquared(mesh.vector(edge));
        });
        const glm::vec3 base = mesh.vector(longest);
        const glm::vec3 normal = glm::cross(base, mesh.vector(nextHalfEdge(longest)));
        mesh.faceNormals[t] = normalizeOr(normal, kUp);
        const bool isNeedle = lengthSquared(normal) < kWeldDistance * kWeldDistance * lengthSquared(base);
        if (isNeedle && mesh.twins[longest] != kNone) needleEdges.push_back(longest);
    }
    // Several times, for needles that lie along needles.
    for (int pass = 0; pass < 3; ++pass) {
        for (const uint32_t edge : needleEdges)
            mesh.faceNormals[edge / 3] = mesh.faceNormals[mesh.twins[edge] / 3];
    }
}

}  // namespace

WeldedMesh repair(const Mesh& mesh, std::span<const glm::vec3> paths) {
    WeldedMesh welded = weld(mesh, paths);
    pairHalfEdges(welded);
    orient(welded);
    computeFaceNormals(welded);
    return welded;
}

}  // namespace tamiss

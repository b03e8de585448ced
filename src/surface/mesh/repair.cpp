#include "surface/mesh/repair.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <bit>

#include "base/buckets.hpp"
#include "base/parallel.hpp"
#include "base/random.hpp"
#include "surface/mesh/winding.hpp"

namespace tamiss {
namespace {

/// Above the rounding of a file with six digits, and far below a pixel.
constexpr float kWeldDistance = 4e-6F;
constexpr float kPathDistance = 5e-5F;

/// Faces of a CAD model are meshed one by one, and their borders miss each other by up to this much.
constexpr float kCrackWidth = 2e-4F;

/// Finds the earlier point, if any, that lies within a distance of a new one.
class PointWelder {
public:
    PointWelder(size_t capacity, float distance)
        : distance_(distance), heads_(std::bit_ceil(2 * capacity), kNone) {}

    template <typename Allowed>
    uint32_t add(const glm::vec3& point, const Allowed& allowed, std::vector<glm::vec3>& points) {
        const glm::ivec3 low = cellOf(point - distance_);
        const glm::ivec3 high = cellOf(point + distance_);
        for (int z = low.z; z <= high.z; ++z) {
            for (int y = low.y; y <= high.y; ++y) {
                for (int x = low.x; x <= high.x; ++x) {
                    for (uint32_t i = head({x, y, z}); i != kNone; i = next_[i]) {
                        if (lengthSquared(points[i] - point) <= distance_ * distance_ && allowed(i)) return i;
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
    /// The shift makes their numbers positive, and keeps round coordinates off their borders.
    glm::ivec3 cellOf(const glm::vec3& point) const { return (point + 4.0F) / (32 * distance_) + 0.5F; }

    uint32_t& head(const glm::i64vec3& cell) {
        constexpr int64_t kCellsAlongAxis = 0x100000;
        const int64_t index = cell.x + (cell.y + cell.z * kCellsAlongAxis) * kCellsAlongAxis;
        return heads_[scramble(index) & (heads_.size() - 1)];
    }

    float distance_;
    std::vector<uint32_t> heads_;
    std::vector<uint32_t> next_;
};

/// Whether the corners rise from the lowest, which tells the two windings of the same corners apart.
bool risesFromLowest(const Triangle& corners) {
    return int{corners.x < corners.y} + int{corners.y < corners.z} + int{corners.z < corners.x} == 2;
}

/// For each triangle: the first on the same corners, which may be itself, or kNone if it has collapsed. One
/// that is wound the other way counts as the same unless `bySide`.
std::vector<uint32_t> findOriginals(const std::vector<Triangle>& triangles, size_t pointCount, bool bySide) {
    using Rest = std::array<uint32_t, 3>;  // the other corners, and the triangle
    Buckets<Rest> byLowest(pointCount, [&](const auto& add) {
        for (uint32_t t = 0; t < triangles.size(); ++t) {
            const Triangle& corners = triangles[t];
            const auto [low, high] = std::minmax({corners.x, corners.y, corners.z});
            const uint32_t middle = corners.x ^ corners.y ^ corners.z ^ low ^ high;
            if (low < middle && middle < high)
                add(low, bySide && risesFromLowest(corners) ? Rest{high, middle, t} : Rest{middle, high, t});
        }
    });
    std::vector<uint32_t> originals(triangles.size(), kNone);
    forManyInParallel(pointCount, [&](size_t point) {
        const std::span<Rest> list = byLowest[point];
        std::ranges::sort(list);
        for (size_t i = 0; i < list.size(); ++i) {
            const bool repeats = i > 0 && list[i][0] == list[i - 1][0] && list[i][1] == list[i - 1][1];
            originals[list[i][2]] = repeats ? originals[list[i - 1][2]] : list[i][2];
        }
    });
    return originals;
}

bool stayTogether(std::span<const glm::vec3> paths, uint32_t a, uint32_t b, float distance) {
    return paths.empty() || glm::distance(paths[a], paths[b]) < distance + kPathDistance;
}

/// What becomes of two faces that coincide back to back.
struct BackFaces {
    bool areKept;
    /// Otherwise, for each triangle, the sources of the corners as seen from behind.
    std::vector<Triangle> sources;
};

/// Renumbers the corners, and drops the triangles that thereby collapse or repeat another.
void mergePoints(WeldedMesh& mesh, const std::vector<uint32_t>& pointOf, BackFaces& backs) {
    for (Triangle& corners : mesh.triangles)
        corners = {pointOf[corners.x], pointOf[corners.y], pointOf[corners.z]};
    const std::vector<uint32_t> originals = findOriginals(mesh.triangles, mesh.points.size(), backs.areKept);
    for (size_t t = 0; t < originals.size(); ++t) {
        if (originals[t] == kNone) continue;
        const Triangle& original = mesh.triangles[originals[t]];
        const Triangle& corners = mesh.triangles[t];
        if (risesFromLowest(corners) == risesFromLowest(original)) continue;
        for (int k = 0; k < 3; ++k)
            backs.sources[originals[t]][k] = mesh.sources[t][original[k] == corners.x   ? 0
                                                             : original[k] == corners.y ? 1
                                                                                        : 2];
    }
    for (std::vector<Triangle>* list : {&mesh.triangles, &mesh.sources, &backs.sources}) {
        size_t kept = 0;
        for (size_t t = 0; t < originals.size(); ++t) {
            if (originals[t] == t) (*list)[kept++] = (*list)[t];
        }
        list->resize(kept);
    }
}

WeldedMesh weld(const Mesh& mesh, std::span<const glm::vec3> paths, BackFaces& backs) {
    WeldedMesh welded{.triangles = mesh.triangles, .sources = mesh.triangles};
    PointWelder welder(mesh.positions.size(), kWeldDistance);
    std::vector<uint32_t> pointOf(mesh.positions.size());
    std::vector<uint32_t> firstVertices;
    for (uint32_t v = 0; v < pointOf.size(); ++v) {
        const auto allowed = [&](uint32_t point) { return stayTogether(paths, firstVertices[point], v, 0); };
        pointOf[v] = welder.add(mesh.positions[v], allowed, welded.points);
        if (pointOf[v] == firstVertices.size()) firstVertices.push_back(v);
    }
    mergePoints(welded, pointOf, backs);
    return welded;
}

/// Merges border points that lie much closer to each other than their borders are long. Returns whether any
/// did.
bool closeCracks(WeldedMesh& mesh, std::span<const glm::vec3> paths, BackFaces& backs) {
    std::vector<uint32_t> corners;
    std::vector<float> shortest(mesh.points.size(), HUGE_VALF);
    for (uint32_t edge = 0; edge < mesh.halfEdgeCount(); ++edge) {
        if (mesh.twins[edge] != kNone) continue;
        for (const uint32_t corner : {edge, nextHalfEdge(edge)}) {
            float& length = shortest[mesh.from(corner)];
            if (length == HUGE_VALF) corners.push_back(corner);
            length = std::min(length, glm::length(mesh.vector(edge)));
        }
    }
    PointWelder welder(corners.size(), kCrackWidth);
    std::vector<glm::vec3> places;
    std::vector<uint32_t> firstCorners;
    std::vector<uint32_t> pointOf(mesh.points.size());
    std::iota(pointOf.begin(), pointOf.end(), 0);
    for (const uint32_t corner : corners) {
        const uint32_t point = mesh.from(corner);
        const uint32_t place = welder.add(
            mesh.points[point],
            [&](uint32_t other) {
                const float room = std::min(shortest[point], shortest[mesh.from(firstCorners[other])]) / 4;
                return glm::distance(places[other], mesh.points[point]) < room &&
                       stayTogether(paths, mesh.source(firstCorners[other]), mesh.source(corner),
                                    kCrackWidth);
            },
            places);
        if (place == firstCorners.size()) firstCorners.push_back(corner);
        pointOf[point] = mesh.from(firstCorners[place]);
    }
    if (places.size() == corners.size()) return false;
    mergePoints(mesh, pointOf, backs);
    return true;
}

using EdgeEnd = std::pair<uint32_t, uint32_t>;  // higher point, half-edge

/// Where more than two triangles meet, those that continue each other are paired, as the fronts and the backs
/// of a leaf or a wall that was modelled with both sides do.
void pairContinuations(WeldedMesh& mesh, std::span<const EdgeEnd> ends) {
    constexpr size_t kMostFins = 8;
    constexpr float kLeastCosine = 0.75F;  // about 40 degrees
    if (ends.size() > kMostFins) return;
    const auto normalAt = [&](uint32_t edge) {
        return normalizeOr(areaNormal(cornersOf(mesh.points, mesh.triangles[edge / 3])), glm::vec3(0));
    };
    for (const auto& [end, edge] : ends) {
        for (const auto& [otherEnd, other] : ends) {
            if (mesh.twins[edge] != kNone || mesh.twins[other] != kNone ||
                mesh.from(edge) == mesh.from(other))
                continue;
            if (glm::dot(normalAt(edge), normalAt(other)) < kLeastCosine) continue;
            mesh.twins[edge] = other;
            mesh.twins[other] = edge;
        }
    }
}

/// Two half-edges that have an edge to themselves are paired whichever way they run.
void pairHalfEdges(WeldedMesh& mesh) {
    Buckets<EdgeEnd> byLower(mesh.points.size(), [&](const auto& add) {
        for (uint32_t edge = 0; edge < mesh.halfEdgeCount(); ++edge) {
            const auto [low, high] = std::minmax({mesh.from(edge), mesh.to(edge)});
            add(low, EdgeEnd{high, edge});
        }
    });
    mesh.twins.assign(mesh.halfEdgeCount(), kNone);
    forManyInParallel(byLower.size(), [&](size_t point) {
        const std::span<EdgeEnd> ends = byLower[point];
        std::ranges::sort(ends);
        for (size_t first = 0, last = 0; first < ends.size(); first = last) {
            while (last < ends.size() && ends[last].first == ends[first].first) ++last;
            if (last - first > 2) pairContinuations(mesh, ends.subspan(first, last - first));
            if (last - first != 2) continue;
            mesh.twins[ends[first].second] = ends[first + 1].second;
            mesh.twins[ends[first + 1].second] = ends[first].second;
        }
    });
}

void orient(WeldedMesh& mesh, Winding winding, const BackFaces& backs) {
    for (size_t t = 0; t < mesh.triangles.size(); ++t) {
        if (!winding.flipped[t]) continue;
        std::swap(mesh.triangles[t].y, mesh.triangles[t].z);
        mesh.sources[t] = {backs.sources[t].x, backs.sources[t].z, backs.sources[t].y};
        std::swap(mesh.twins[3 * t], mesh.twins[3 * t + 2]);
    }
    mesh.frontVisibility = std::move(winding.frontVisibility);
    mesh.closed = !winding.showsBackFaces;
    for (uint32_t edge = 0; edge < mesh.halfEdgeCount(); ++edge) {
        uint32_t& twin = mesh.twins[edge];
        // Flipping a triangle swapped its half-edges 0 and 2.
        if (twin != kNone && winding.flipped[twin / 3]) twin += 2 - 2 * (twin % 3);
        // A one-sided surface, such as a Möbius strip, is cut open where its windings clash.
        if (twin != kNone && mesh.from(edge) == mesh.from(twin)) twin = kNone;
        mesh.closed = mesh.closed && twin != kNone;
    }
}

/// A needle's own normal is rounding noise, so it takes that of the triangle it lies along.
void computeFaceNormals(WeldedMesh& mesh) {
    std::vector<uint32_t> needleEdges(mesh.triangles.size(), kNone);
    mesh.faceNormals.resize(mesh.triangles.size());
    forManyInParallel(mesh.triangles.size(), [&](size_t t) {
        const uint32_t longest = 3 * t + longestEdge(cornersOf(mesh.points, mesh.triangles[t]));
        const glm::vec3 base = mesh.vector(longest);
        const glm::vec3 normal = glm::cross(base, mesh.vector(nextHalfEdge(longest)));
        mesh.faceNormals[t] = normalizeOr(normal, kUp);
        const bool isNeedle = lengthSquared(normal) < kWeldDistance * kWeldDistance * lengthSquared(base);
        if (isNeedle && mesh.twins[longest] != kNone) needleEdges[t] = longest;
    });
    std::erase(needleEdges, kNone);
    // Several times, for needles that lie along needles.
    for (int pass = 0; pass < 3; ++pass) {
        for (const uint32_t edge : needleEdges)
            mesh.faceNormals[edge / 3] = mesh.faceNormals[mesh.twins[edge] / 3];
    }
}

}  // namespace

WeldedMesh repair(const Mesh& mesh, std::span<const glm::vec3> paths) {
    const bool frontOnly = mesh.solidity == Solidity::FrontOnly;
    BackFaces backs{frontOnly, mesh.triangles};
    WeldedMesh welded = weld(mesh, paths, backs);
    pairHalfEdges(welded);
    if (closeCracks(welded, paths, backs)) pairHalfEdges(welded);
    orient(welded, frontOnly ? authoredWinding(welded) : findWinding(welded), backs);
    welded.closed = welded.closed || frontOnly;
    computeFaceNormals(welded);
    return welded;
}

}  // namespace tamiss

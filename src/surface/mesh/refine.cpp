#include "surface/mesh/refine.hpp"

#include <unordered_map>

#include "base/parallel.hpp"

namespace tamiss {
namespace {

// Lengths are in model radii.
constexpr float kLongestCurvedEdge = 0.12F;
constexpr float kLongestStraightEdge = 0.24F;
constexpr float kStraightCosine = 0.99F;  // The normals at the ends differ by under 8 degrees.
constexpr size_t kMostTrianglesForCurves = 60000;

constexpr float kShortestSampledEdge = 0.05F;
constexpr float kProbeSpacing = 0.09F;
constexpr float kSmallestError = 0.05F;
/// An error times the area that has it. Smaller blemishes are lost among the strokes.
constexpr float kSmallestBlemish = 1.5e-4F;
constexpr size_t kMostTrianglesForSamples = 20000;

uint64_t pairKey(uint32_t a, uint32_t b) {
    return uint64_t{std::min(a, b)} << 32 | std::max(a, b);
}

RegionVertex midway(const RegionVertex& a, const RegionVertex& b) {
    return {(a.position + b.position) / 2.0F, normalizeOr(a.normal + b.normal, a.normal), a.region, kNone,
            (a.cavity + b.cavity) / 2,        (a.featureDistance + b.featureDistance) / 2};
}

/// One round of halving. Edges are chosen by their points, so both sides of a cut are split alike.
class EdgeSplitter {
public:
    explicit EdgeSplitter(RegionMesh& mesh) : mesh_(mesh), touched_(mesh.pointCount) {}

    void choose(uint32_t edge) {
        const uint32_t a = mesh_.vertices[mesh_.cornerVertex(edge)].point;
        const uint32_t b = mesh_.vertices[mesh_.cornerVertex(nextHalfEdge(edge))].point;
        touched_[a] = true;
        touched_[b] = true;
        if (middlePoints_.try_emplace(pairKey(a, b), mesh_.pointCount).second) ++mesh_.pointCount;
    }

    bool fitsIn(size_t triangles) const {
        return !middlePoints_.empty() && mesh_.triangles.size() + 2 * middlePoints_.size() <= triangles;
    }

    /// Returns where the pieces of each triangle start, and where the last ones end.
    std::vector<uint32_t> splitMesh() {
        touched_.resize(mesh_.pointCount);
        std::vector<uint32_t> firstPieces{0};
        std::vector<Triangle> pieces;
        std::vector<uint32_t> origins;
        std::vector<uint8_t> isAtEdge(mesh_.vertices.size());
        for (size_t v = 0; v < isAtEdge.size(); ++v)
            isAtEdge[v] = static_cast<uint8_t>(touched_[mesh_.vertices[v].point]);
        for (size_t t = 0; t < mesh_.triangles.size(); ++t) {
            const Triangle& whole = mesh_.triangles[t];
            if (isAtEdge[whole.x] + isAtEdge[whole.y] + isAtEdge[whole.z] < 2) {
                pieces.push_back(whole);
            } else {
                split(
                    whole, std::identity(), [&](uint32_t a, uint32_t b) { return middleVertex(a, b); },
                    [&](const Triangle& piece) { pieces.push_back(piece); });
            }
            origins.resize(pieces.size(), mesh_.origins[t]);
            firstPieces.push_back(pieces.size());
        }
        mesh_.triangles = std::move(pieces);
        mesh_.origins = std::move(origins);
        return firstPieces;
    }

    void splitAtlas(Atlas& atlas, const std::vector<uint32_t>& firstPieces) {
        std::unordered_map<uint64_t, uint32_t> middles;
        const auto middleOf = [&](uint32_t from, uint32_t to) {
            const auto [middle, isNew] = middles.try_emplace(pairKey(from, to), atlas.vertices.size());
            if (isNew) {
                const ChartVertex& a = atlas.vertices[from];
                const ChartVertex& b = atlas.vertices[to];
                atlas.addVertex({middleVertex(a.vertex, b.vertex), a.chart, (a.uv + b.uv) / 2.0F,
                                 (a.weight + b.weight) / 2, (a.alongU + b.alongU) / 2.0F,
                                 (a.alongV + b.alongV) / 2.0F});
            }
            return middle->second;
        };
        for (const ChartTriangle& whole : std::exchange(atlas.triangles, {})) {
            uint32_t next = firstPieces[whole.triangle];
            if (firstPieces[whole.triangle + 1] == next + 1) {
                atlas.triangles.push_back({next, whole.corners});
                continue;
            }
            split(
                whole.corners, [&](uint32_t corner) { return atlas.vertices[corner].vertex; }, middleOf,
                [&](const Triangle& piece) {
                    atlas.triangles.push_back({next++, piece});
                });
        }
    }

private:
    /// Splits the longest chosen edge first, which keeps the pieces from getting thinner.
    template <typename VertexOf, typename MiddleOf, typename Emit>
    void split(const Triangle& triangle, const VertexOf& vertexOf, const MiddleOf& middleOf,
               const Emit& emit) {
        int longest = -1;
        float longestSquared = 0;
        for (int k = 0; k < 3; ++k) {
            const RegionVertex& a = mesh_.vertices[vertexOf(triangle[k])];
            const RegionVertex& b = mesh_.vertices[vertexOf(triangle[(k + 1) % 3])];
            if (!touched_[a.point] || !touched_[b.point]) continue;
            const float squared = lengthSquared(a.position - b.position);
            if (squared > longestSquared && middlePoints_.contains(pairKey(a.point, b.point))) {
                longest = k;
                longestSquared = squared;
            }
        }
        if (longest < 0) return emit(triangle);
        const uint32_t from = triangle[longest];
        const uint32_t to = triangle[(longest + 1) % 3];
        const uint32_t apex = triangle[(longest + 2) % 3];
        const uint32_t middle = middleOf(from, to);
        split({from, middle, apex}, vertexOf, middleOf, emit);
        split({middle, to, apex}, vertexOf, middleOf, emit);
    }

    uint32_t middleVertex(uint32_t from, uint32_t to) {
        const auto [entry, isNew] = middleVertices_.try_emplace(pairKey(from, to), mesh_.vertices.size());
        if (isNew) {
            RegionVertex middle = midway(mesh_.vertices[from], mesh_.vertices[to]);
            middle.point = middlePoints_.at(pairKey(mesh_.vertices[from].point, mesh_.vertices[to].point));
            mesh_.vertices.push_back(middle);
            mesh_.parents.emplace_back(from, to);
        }
        return entry->second;
    }

    RegionMesh& mesh_;
    std::vector<bool> touched_;  ///< The points at the ends of chosen edges, which spares most look-ups.
    std::unordered_map<uint64_t, uint32_t> middlePoints_;
    std::unordered_map<uint64_t, uint32_t> middleVertices_;
};

bool missesFunction(const RegionMesh& mesh, uint32_t triangle, float RegionVertex::*value,
                    const SurfaceFunction& function) {
    const Corners corners = mesh.corners(triangle);
    const int longest = longestEdge(corners);
    const float length = glm::distance(corners[longest], corners[(longest + 1) % 3]);
    if (length < kShortestSampledEdge) return false;
    // Slivers come in fans, and their errors add up, so none counts as thinner than about 1 in 12.
    const float area = std::max(glm::length(areaNormal(corners)) / 2, 0.04F * length * length);
    const float tolerance = std::max(kSmallestError, kSmallestBlemish / area);
    // A smooth value between 0 and 1 is hardly ever missed by more than a half.
    if (tolerance > 0.5F) return false;

    const RegionVertex& a = mesh.vertices[mesh.triangles[triangle].x];
    const RegionVertex& b = mesh.vertices[mesh.triangles[triangle].y];
    const RegionVertex& c = mesh.vertices[mesh.triangles[triangle].z];
    bool misses = false;
    const auto probe = [&](const glm::vec3& weights, float /*share*/) {
        if (misses) return;
        const glm::vec3 normal = normalizeOr(glm::mat3(a.normal, b.normal, c.normal) * weights, a.normal);
        const float interpolated = glm::dot(weights, {a.*value, b.*value, c.*value});
        misses = std::abs(function({corners * weights, normal, a.region}) - interpolated) > tolerance;
    };
    glm::vec3 middle(0.5F);
    middle[(longest + 2) % 3] = 0;
    probe(middle, 0);
    if (length > 1.5F * kProbeSpacing) forEachSample(corners, kProbeSpacing, probe);
    return misses;
}

}  // namespace

void refineCurvedRegions(RegionMesh& mesh, const std::vector<bool>& regionIsFlat) {
    const size_t budget = mesh.triangles.size() + kMostTrianglesForCurves;
    while (true) {
        EdgeSplitter splitter(mesh);
        for (uint32_t t = 0; t < mesh.triangles.size(); ++t) {
            if (regionIsFlat[mesh.regionOf(t)]) continue;
            for (uint32_t edge = 3 * t; edge < 3 * t + 3; ++edge) {
                const RegionVertex& a = mesh.vertices[mesh.cornerVertex(edge)];
                const RegionVertex& b = mesh.vertices[mesh.cornerVertex(nextHalfEdge(edge))];
                const float longest = glm::dot(a.normal, b.normal) > kStraightCosine ? kLongestStraightEdge
                                                                                     : kLongestCurvedEdge;
                if (lengthSquared(a.position - b.position) > longest * longest) splitter.choose(edge);
            }
        }
        if (!splitter.fitsIn(budget)) return;
        splitter.splitMesh();
    }
}

void refineToFit(RegionMesh& mesh, Atlas& atlas, float RegionVertex::*value,
                 const SurfaceFunction& function) {
    const size_t budget = mesh.triangles.size() + kMostTrianglesForSamples;
    for (size_t firstNew = 0;;) {
        EdgeSplitter splitter(mesh);
        std::vector<uint8_t> misses(mesh.triangles.size());
        forManyInParallel(misses.size(), [&](size_t t) {
            const Triangle& corners = mesh.triangles[t];
            const bool isNew = std::max({corners.x, corners.y, corners.z}) >= firstNew;
            misses[t] = static_cast<uint8_t>(isNew && missesFunction(mesh, t, value, function));
        });
        for (uint32_t t = 0; t < misses.size(); ++t) {
            if (misses[t] != 0) splitter.choose(3 * t + longestEdge(mesh.corners(t)));
        }
        if (!splitter.fitsIn(budget)) return;
        firstNew = mesh.vertices.size();
        splitter.splitAtlas(atlas, splitter.splitMesh());
        const std::span<RegionVertex> added = std::span(mesh.vertices).subspan(firstNew);
        forManyInParallel(added.size(), [&](size_t v) { added[v].*value = function(added[v]); });
    }
}

}  // namespace tamiss

#include "surface/mesh/crease_noise.hpp"

#include "base/buckets.hpp"

namespace tamiss {
namespace {

// In model radii.
constexpr float kShortestLine = 0.16F;
constexpr float kLongestScanEdge = 0.06F;

/// Fewer short edges than this line up by chance.
constexpr float kFewestEdges = 8;
constexpr float kKinkCosine = 0.87F;  // about 30 degrees

/// Bounds the work at the hub of a fan.
constexpr size_t kMostSpokes = 12;

// In triangles. A region smaller than the first is no scan, and one smaller than the second is a chip of one.
constexpr uint32_t kSmallestScan = 100;
constexpr uint32_t kLargestChip = 40;

/// With so many stray creases, a region is rough.
constexpr uint32_t kRough = 20;

/// One half-edge of each crease that is not part of a long line.
std::vector<uint32_t> findShortCreases(const WeldedMesh& mesh, const std::vector<EdgeKind>& edges) {
    std::vector<uint32_t> creases;
    for (uint32_t edge = 0; edge < edges.size(); ++edge) {
        if (edges[edge] == EdgeKind::Crease && edge < mesh.twins[edge]) creases.push_back(edge);
    }
    struct Spoke {
        uint32_t crease;
        glm::vec3 direction;
        bool convex;
    };
    const Buckets<Spoke> spokes(mesh.points.size(), [&](const auto& add) {
        for (uint32_t c = 0; c < creases.size(); ++c) {
            const glm::vec3 direction = normalizeOr(mesh.vector(creases[c]), kUp);
            const glm::vec3 bend =
                glm::cross(mesh.faceNormals[creases[c] / 3], mesh.faceNormals[mesh.twins[creases[c]] / 3]);
            add(mesh.from(creases[c]), Spoke{c, direction, glm::dot(bend, direction) > 0});
            add(mesh.to(creases[c]), Spoke{c, -direction, glm::dot(bend, direction) > 0});
        }
    });
    DisjointSets lines(creases.size());
    for (size_t point = 0; point < spokes.size(); ++point) {
        const std::span<const Spoke> here = spokes[point].first(std::min(spokes[point].size(), kMostSpokes));
        for (const Spoke& a : here) {
            for (const Spoke& b : here) {
                if (a.convex == b.convex && glm::dot(a.direction, b.direction) < -kKinkCosine)
                    lines.join(a.crease, b.crease);
            }
        }
    }
    std::vector<float> lengths(creases.size());
    std::vector<float> counts(creases.size());
    for (uint32_t c = 0; c < creases.size(); ++c) {
        lengths[lines.find(c)] += glm::length(mesh.vector(creases[c]));
        ++counts[lines.find(c)];
    }
    std::vector<uint32_t> found;
    for (uint32_t c = 0; c < creases.size(); ++c) {
        const float length = lengths[lines.find(c)];
        const float count = counts[lines.find(c)];
        const bool mayBeChance = count < kFewestEdges && length < count * kLongestScanEdge;
        if (length < kShortestLine || mayBeChance) found.push_back(creases[c]);
    }
    return found;
}

/// Modelled faces are flat quads and polygons, which a scan's triangles never are.
bool isOnPolygon(const WeldedMesh& mesh, uint32_t edge) {
    return std::ranges::any_of(
        std::array{nextHalfEdge(edge), nextHalfEdge(nextHalfEdge(edge))}, [&](uint32_t side) {
            return mesh.twins[side] != kNone &&
                   lengthSquared(mesh.faceNormals[side / 3] - mesh.faceNormals[mesh.twins[side] / 3]) < 1e-6F;
        });
}

}  // namespace

void smoothNoisyCreases(const WeldedMesh& mesh, std::vector<EdgeKind>& edges) {
    std::vector<uint32_t> suspects = findShortCreases(mesh, edges);
    std::erase_if(suspects, [&](uint32_t edge) {
        return isOnPolygon(mesh, edge) && isOnPolygon(mesh, mesh.twins[edge]);
    });
    if (suspects.empty()) return;

    const DisjointSets::Numbering regions = numberRegions(mesh, edges);
    std::vector<uint32_t> sizes(regions.count);
    for (const uint32_t region : regions.setOf) ++sizes[region];
    const auto sidesOf = [&](uint32_t edge) {
        return std::pair(regions.setOf[edge / 3], regions.setOf[mesh.twins[edge] / 3]);
    };
    const auto smooth = [&](uint32_t edge) {
        edges[edge] = EdgeKind::Smooth;
        edges[mesh.twins[edge]] = EdgeKind::Smooth;
    };

    std::vector<uint32_t> strays(regions.count);
    for (const uint32_t edge : suspects) {
        const auto [left, right] = sidesOf(edge);
        if (left != right || sizes[left] < kSmallestScan) continue;
        smooth(edge);
        ++strays[left];
    }
    // Chips join the rough region beside them, and then so do the chips beside those.
    constexpr int kChipRounds = 4;
    for (int round = 0; round < kChipRounds; ++round) {
        for (const uint32_t edge : suspects) {
            const auto [left, right] = sidesOf(edge);
            const auto mayJoin = [&](uint32_t region) {
                return strays[region] >= kRough || sizes[region] <= kLargestChip;
            };
            if (std::max(strays[left], strays[right]) < kRough || !mayJoin(left) || !mayJoin(right)) continue;
            smooth(edge);
            strays[left] = kRough;
            strays[right] = kRough;
        }
    }
}

}  // namespace tamiss

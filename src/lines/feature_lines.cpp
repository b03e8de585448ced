#include "lines/feature_lines.hpp"

#include <algorithm>
#include <tuple>

#include "base/buckets.hpp"
#include "lines/feature_edges.hpp"

namespace tamiss {
namespace {

/// The cosine of the sharpest turn that a line takes without a corner.
constexpr float kLeastStraightness = 0.78F;
/// In model radii. Between edges this short, as round the holes of a scan, a turn is noise.
constexpr float kShortEdge = 0.02F;

constexpr float kFreeEndStrength = 0.4F;

/// Edge e has the ends 2e and 2e + 1.
struct Edges {
    std::vector<uint32_t> pointAt;
    std::vector<bool> isBorder;
    std::vector<glm::uvec2> wings;
};

Edges listEdges(const OutlineMesh& mesh) {
    std::vector<std::tuple<uint32_t, uint32_t, bool, uint32_t>> found;
    for (uint32_t edge = 0; edge < mesh.edges.size(); ++edge) {
        if (!isFeatureEdge(mesh, edge)) continue;
        const uint32_t from = mesh.from(edge);
        const uint32_t to = mesh.to(edge);
        found.emplace_back(std::min(from, to), std::max(from, to), mesh.edges[edge] == EdgeKind::Border,
                           mesh.to(nextHalfEdge(edge)));
    }
    std::ranges::sort(found);

    Edges edges;
    for (size_t i = 0; i < found.size(); ++i) {
        const auto& [from, to, isBorder, wing] = found[i];
        if (i > 0 && std::get<0>(found[i - 1]) == from && std::get<1>(found[i - 1]) == to) {
            edges.wings.back().y = wing;
            continue;
        }
        edges.wings.emplace_back(wing);
        edges.pointAt.insert(edges.pointAt.end(), {from, to});
        edges.isBorder.push_back(isBorder);
    }
    return edges;
}

/// For each end, the end of the edge that carries its line on, or kNone. The straightest pairs join first.
std::vector<uint32_t> pairEnds(const OutlineMesh& mesh, const Edges& edges, const Buckets<uint32_t>& endsAt) {
    constexpr size_t kMostEndsAtPoint = 16;
    const auto leaving = [&](uint32_t end) {
        return mesh.points[edges.pointAt[end ^ 1]] - mesh.points[edges.pointAt[end]];
    };
    std::vector<uint32_t> partners(edges.pointAt.size(), kNone);
    std::vector<std::tuple<float, uint32_t, uint32_t>> pairs;
    for (size_t point = 0; point < endsAt.size(); ++point) {
        if (endsAt[point].size() > kMostEndsAtPoint) continue;
        pairs.clear();
        for (const uint32_t a : endsAt[point]) {
            for (const uint32_t b : endsAt[point]) {
                if (a >= b || edges.isBorder[a / 2] != edges.isBorder[b / 2]) continue;
                const float straightness =
                    -glm::dot(normalizeOr(leaving(a), kUp), normalizeOr(leaving(b), kUp));
                const bool isNoise = std::max(glm::length(leaving(a)), glm::length(leaving(b))) < kShortEdge;
                if (straightness > (isNoise ? -0.3F : kLeastStraightness))
                    pairs.emplace_back(-straightness, a, b);
            }
        }
        std::ranges::sort(pairs);
        for (const auto& [bend, a, b] : pairs) {
            if (partners[a] != kNone || partners[b] != kNone) continue;
            partners[a] = b;
            partners[b] = a;
        }
    }
    return partners;
}

}  // namespace

std::vector<MeshLine> chainFeatureLines(const OutlineMesh& mesh) {
    const Edges edges = listEdges(mesh);
    const Buckets<uint32_t> endsAt(mesh.points.size(), [&](const auto& add) {
        for (uint32_t end = 0; end < edges.pointAt.size(); ++end) add(edges.pointAt[end], end);
    });
    const std::vector<uint32_t> partners = pairEnds(mesh, edges, endsAt);

    std::vector<MeshLine> lines;
    std::vector<bool> used(edges.isBorder.size());
    for (const bool loops : {false, true}) {
        for (uint32_t start = 0; start < partners.size(); ++start) {
            if (used[start / 2] || (partners[start] != kNone && !loops)) continue;
            MeshLine line{edges.isBorder[start / 2] ? LineKind::Border : LineKind::Crease,
                          {{Triangle(edges.pointAt[start])}}};
            for (uint32_t end = start; end != kNone && !used[end / 2]; end = partners[end ^ 1]) {
                used[end / 2] = true;
                line.points.push_back({Triangle(edges.pointAt[end ^ 1])});
                line.wings.push_back(edges.wings[end / 2]);
            }
            // A crease that dies away on the open surface ends in a point.
            for (MeshPoint* end : {&line.points.front(), &line.points.back()}) {
                if (line.kind == LineKind::Crease && endsAt[end->corners.x].size() == 1)
                    end->strength = kFreeEndStrength;
            }
            lines.push_back(std::move(line));
        }
    }
    return lines;
}

}  // namespace tamiss

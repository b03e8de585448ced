#include "lines/glints.hpp"

#include "base/buckets.hpp"
#include "base/disjoint_sets.hpp"
#include "base/small_list.hpp"

namespace tamiss {
namespace {

/// In units of the region's size.
struct Glint {
    float offset;
    float halfLength;
};

constexpr auto kGlints = std::to_array<Glint>({{0, 0.22F}, {0.05F, 0.13F}, {-0.16F, 0.09F}});
/// In model radii.
constexpr float kSmallestPane = 0.02F;
constexpr float kLargestPane = 0.6F;
constexpr size_t kMostPanes = 2000;
constexpr int kStepsPerGlint = 8;

struct Pane {
    uint32_t region;
    float area = 0;
    glm::vec3 centre{0};
    glm::vec3 normal{0};

    float size() const { return std::min(std::sqrt(area), kLargestPane); }
};

/// Its centre is on the surface, also where that is curved.
Pane paneOf(const OutlineMesh& mesh, uint32_t region, std::span<const uint32_t> triangles) {
    Pane pane{region};
    glm::vec3 centroid(0);
    for (const uint32_t t : triangles) {
        const Corners corners = cornersOf(mesh.points, mesh.triangles[t]);
        const float area = glm::length(areaNormal(corners)) / 2;
        pane.area += area;
        centroid += area * (corners * glm::vec3(1.0F / 3));
    }
    centroid /= pane.area + 1e-20F;
    const auto distanceOf = [&](uint32_t t) {
        return lengthSquared(cornersOf(mesh.points, mesh.triangles[t]) * glm::vec3(1.0F / 3) - centroid);
    };
    const Corners nearest =
        cornersOf(mesh.points, mesh.triangles[std::ranges::min(triangles, {}, distanceOf)]);
    pane.normal = normalizeOr(areaNormal(nearest), kUp);
    pane.centre = centroid - pane.normal * glm::dot(centroid - nearest[0], pane.normal);
    return pane;
}

/// Where the glint's plane crosses the triangle, as far as the glint reaches. It tapers to both ends.
void addCrossing(const OutlineMesh& mesh, const Triangle& triangle, const Pane& pane, const Glint& glint,
                 std::vector<MeshLine>& lines) {
    const glm::vec3 level = anyTangent(pane.normal);
    const glm::vec3 along = glm::normalize(0.7F * level + glm::cross(pane.normal, level));
    const Corners corners = cornersOf(mesh.points, triangle);
    const Corners local =
        Corners(corners[0] - pane.centre, corners[1] - pane.centre, corners[2] - pane.centre) / pane.size();
    const glm::vec3 heights = glm::cross(pane.normal, along) * local - glint.offset;
    if (glm::dot(areaNormal(corners), pane.normal) <= 0) return;

    SmallList<glm::vec3, 2> ends;
    for (int k = 0; k < 3; ++k) {
        const int next = (k + 1) % 3;
        if ((heights[k] > 0) == (heights[next] > 0)) continue;
        glm::vec3 weights(0);
        weights[next] = heights[k] / (heights[k] - heights[next]);
        weights[k] = 1 - weights[next];
        ends.add(weights);
    }
    if (ends.size() < 2) return;
    const float from = glm::dot(along, local * ends[0]) / glint.halfLength;
    const float to = glm::dot(along, local * ends[1]) / glint.halfLength;
    const float low = std::max(std::min(from, to), -1.0F);
    const float high = std::min(std::max(from, to), 1.0F);
    if (low >= high) return;
    MeshLine line{LineKind::Glint};
    const auto steps = static_cast<int>(std::ceil((high - low) / 2 * kStepsPerGlint));
    for (int step = 0; step <= steps; ++step) {
        const float place = glm::mix(low, high, static_cast<float>(step) / static_cast<float>(steps));
        line.points.push_back(
            {triangle, glm::mix(ends[0], ends[1], (place - from) / (to - from)), 1 - place * place});
    }
    line.featureSize = pane.size();
    lines.push_back(std::move(line));
}

}  // namespace

std::vector<MeshLine> findGlints(const OutlineMesh& mesh) {
    DisjointSets sets(mesh.triangles.size());
    for (uint32_t edge = 0; edge < mesh.edges.size(); ++edge) {
        if (mesh.isSmooth(edge)) sets.join(edge / 3, mesh.twins[edge] / 3);
    }
    const DisjointSets::Numbering regions = sets.number();
    const Buckets<uint32_t> trianglesOf(regions.count, [&](const auto& add) {
        for (uint32_t t = 0; t < mesh.triangles.size(); ++t) add(regions.setOf[t], t);
    });
    std::vector<Pane> panes;
    for (uint32_t region = 0; region < regions.count; ++region)
        panes.push_back(paneOf(mesh, region, trianglesOf[region]));
    std::erase_if(panes, [](const Pane& pane) { return pane.size() < kSmallestPane; });
    std::ranges::stable_sort(panes, std::greater(), &Pane::area);
    panes.resize(std::min(panes.size(), kMostPanes));

    std::vector<MeshLine> lines;
    for (auto pane = panes.begin(); pane != panes.end(); ++pane) {
        const auto hides = [&](const Pane& larger) {
            return glm::distance(larger.centre, pane->centre) < larger.size() / 2;
        };
        if (std::any_of(panes.begin(), pane, hides)) continue;
        for (const Glint& glint : kGlints) {
            for (const uint32_t t : trianglesOf[pane->region])
                addCrossing(mesh, mesh.triangles[t], *pane, glint, lines);
        }
    }
    return lines;
}

}  // namespace tamiss

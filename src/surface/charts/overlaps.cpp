#include "surface/charts/overlaps.hpp"

#include <glm/common.hpp>
#include <glm/matrix.hpp>

#include <algorithm>
#include <array>
#include <unordered_map>

#include "base/buckets.hpp"
#include "base/disjoint_sets.hpp"
#include "base/image.hpp"
#include "base/parallel.hpp"

namespace tamiss {
namespace {

/// In model radii. Triangles this near each other are one place, as where a scan's noise folds a few.
constexpr float kSamePlace = 0.004F;

/// After so many layers of overlap, as of a texture folded like a fan, each remaining triangle becomes a
/// chart.
constexpr int kMostOverlapLayers = 16;

/// Bounds the work in a cell that a fan of slivers crosses.
constexpr int kMostTestsPerCell = 200;

using UvTriangle = std::array<glm::vec2, 3>;

/// Whether an edge of `a` has all of `b` on its outside. Touching counts as outside, to within a
/// thousandth of the height of `a`.
bool hasSeparatingEdge(const UvTriangle& a, const UvTriangle& b) {
    for (int k = 0; k < 3; ++k) {
        const glm::vec2 edge = a[(k + 1) % 3] - a[k];
        const auto height = [&](const glm::vec2& p) {
            return edge.x * (p.y - a[k].y) - edge.y * (p.x - a[k].x);
        };
        const float apex = height(a[(k + 2) % 3]);
        if (std::max({apex * height(b[0]), apex * height(b[1]), apex * height(b[2])}) <= 1e-3F * apex * apex)
            return true;
    }
    return false;
}

/// The triangles that a chart has accepted so far, in a grid over its uv.
class Occupancy {
public:
    Occupancy(const RegionMesh& mesh, const Atlas& atlas, std::span<const uint32_t> triangles)
        : mesh_(mesh), atlas_(atlas) {
        glm::vec2 high(-HUGE_VALF);
        glm::vec2 sizes(0);
        for (const uint32_t t : triangles) {
            const Claim claim = claimOf(t);
            low_ = glm::min(low_, claim.low);
            high = glm::max(high, claim.high);
            sizes += claim.high - claim.low;
        }
        const auto count = static_cast<float>(triangles.size());
        // A little larger than the mean triangle, but no more than about nine cells for each.
        const glm::vec2 cellSize =
            glm::max(1.5F * sizes / count, (high - low_) / (3 * std::sqrt(count))) + 1e-9F;
        cellsPerUnit_ = 1.0F / cellSize;
        heads_ = Grid<uint32_t>(cellOf(high) + 1, kNone);
    }

    /// Whether another part of the surface has some of the triangle's uv.
    bool clashes(uint32_t triangle) const {
        const Claim claim = claimOf(triangle);
        const glm::ivec2 first = cellOf(claim.low);
        const glm::ivec2 last = cellOf(claim.high);
        for (int y = first.y; y <= last.y; ++y) {
            for (int x = first.x; x <= last.x; ++x) {
                int tests = 0;
                for (uint32_t e = heads_.at(x, y); e != kNone && ++tests < kMostTestsPerCell;
                     e = entries_[e].next) {
                    if (clash(claim, claims_[entries_[e].claim])) return true;
                }
            }
        }
        return false;
    }

    void add(uint32_t triangle) {
        const Claim claim = claimOf(triangle);
        const glm::ivec2 first = cellOf(claim.low);
        const glm::ivec2 last = cellOf(claim.high);
        for (int y = first.y; y <= last.y; ++y) {
            for (int x = first.x; x <= last.x; ++x) {
                entries_.push_back({static_cast<uint32_t>(claims_.size()), heads_.at(x, y)});
                heads_.at(x, y) = entries_.size() - 1;
            }
        }
        claims_.push_back(claim);
    }

private:
    struct Claim {
        glm::vec2 low;
        glm::vec2 high;
        Triangle corners;
    };

    struct Entry {
        uint32_t claim;
        uint32_t next;
    };

    UvTriangle uvsOf(const Triangle& corners) const {
        return {atlas_.vertices[corners.x].uv, atlas_.vertices[corners.y].uv, atlas_.vertices[corners.z].uv};
    }

    Claim claimOf(uint32_t triangle) const {
        const auto [a, b, c] = uvsOf(atlas_.triangles[triangle].corners);
        return {glm::min(a, glm::min(b, c)), glm::max(a, glm::max(b, c)), atlas_.triangles[triangle].corners};
    }

    glm::ivec2 cellOf(const glm::vec2& uv) const { return (uv - low_) * cellsPerUnit_; }

    glm::vec3 placeOf(const Claim& claim) const {
        return mesh_.vertices[atlas_.vertices[claim.corners.x].vertex].position;
    }

    bool clash(const Claim& a, const Claim& b) const {
        const glm::vec2 shared = glm::min(a.high, b.high) - glm::max(a.low, b.low);
        if (std::min(shared.x, shared.y) <= 0) return false;
        int sharedCorners = 0;
        for (int k = 0; k < 9; ++k) sharedCorners += static_cast<int>(a.corners[k / 3] == b.corners[k % 3]);
        if (sharedCorners > 0) return false;
        const UvTriangle first = uvsOf(a.corners);
        const UvTriangle second = uvsOf(b.corners);
        return !hasSeparatingEdge(first, second) && !hasSeparatingEdge(second, first) &&
               glm::distance(placeOf(a), placeOf(b)) > kSamePlace;
    }

    const RegionMesh& mesh_;
    const Atlas& atlas_;
    glm::vec2 low_{HUGE_VALF};
    glm::vec2 cellsPerUnit_{};
    Grid<uint32_t> heads_;
    std::vector<Entry> entries_;
    std::vector<Claim> claims_;
};

std::vector<uint32_t> findOverlapping(const RegionMesh& mesh, const Atlas& atlas,
                                      std::vector<uint32_t> triangles) {
    if (triangles.size() < 2) return {};
    Occupancy occupancy(mesh, atlas, triangles);
    std::erase_if(triangles, [&](uint32_t t) {
        if (occupancy.clashes(t)) return false;
        occupancy.add(t);
        return true;
    });
    return triangles;
}

/// An overlap is bounded by the chart's rim or by a fold, so only the few triangles there need a place in the
/// grid. `imbalances` has a zero for each of the chart's vertices.
bool overlapsItself(const RegionMesh& mesh, const Atlas& atlas, std::span<const uint32_t> triangles,
                    std::vector<uint32_t>& imbalances) {
    // Round a vertex whose triangles close a ring and face one way, each neighbour is added and taken away.
    for (const uint32_t t : triangles) {
        Triangle corners = atlas.triangles[t].corners;
        const glm::vec2 origin = atlas.vertices[corners.x].uv;
        if (glm::determinant(
                glm::mat2(atlas.vertices[corners.y].uv - origin, atlas.vertices[corners.z].uv - origin)) < 0)
            std::swap(corners.y, corners.z);
        for (int k = 0; k < 3; ++k) imbalances[corners[k]] += corners[(k + 1) % 3] - corners[(k + 2) % 3];
    }
    Occupancy occupancy(mesh, atlas, triangles);
    for (const uint32_t t : triangles) {
        const Triangle& corners = atlas.triangles[t].corners;
        if ((imbalances[corners.x] | imbalances[corners.y] | imbalances[corners.z]) != 0) occupancy.add(t);
    }
    return std::ranges::any_of(triangles, [&](uint32_t t) { return occupancy.clashes(t); });
}

/// In breadth-first order neighbours follow each other, so that what is split off is one piece and not a
/// scatter. Triangles of the least weight come last, since a cut hardly shows among them.
std::vector<uint32_t> inBreadthFirstOrder(const Atlas& atlas, std::span<const uint32_t> triangles,
                                          std::vector<uint32_t>& numbers) {
    uint32_t count = 0;
    for (const uint32_t t : triangles) {
        for (int k = 0; k < 3; ++k) {
            uint32_t& number = numbers[atlas.triangles[t].corners[k]];
            if (number == kNone) number = count++;
        }
    }
    const Buckets<uint32_t> touching(count, [&](const auto& add) {
        for (uint32_t i = 0; i < triangles.size(); ++i) {
            for (int k = 0; k < 3; ++k) add(numbers[atlas.triangles[triangles[i]].corners[k]], i);
        }
    });
    std::vector<uint32_t> order;
    std::vector<bool> queued(triangles.size());
    std::vector<bool> passed(touching.size());
    const auto queue = [&](uint32_t i) {
        if (!queued[i]) order.push_back(triangles[i]);
        queued[i] = true;
    };
    for (uint32_t seed = 0, next = 0; seed < triangles.size(); ++seed) {
        queue(seed);
        for (; next < order.size(); ++next) {
            for (int k = 0; k < 3; ++k) {
                const uint32_t vertex = numbers[atlas.triangles[order[next]].corners[k]];
                if (!passed[vertex]) std::ranges::for_each(touching[vertex], queue);
                passed[vertex] = true;
            }
        }
    }
    for (const float least : {0.3F, 0.7F}) {
        std::stable_partition(order.begin(), order.end(), [&](uint32_t t) {
            const Triangle& corners = atlas.triangles[t].corners;
            return atlas.vertices[corners.x].weight + atlas.vertices[corners.y].weight +
                       atlas.vertices[corners.z].weight >
                   3 * least;
        });
    }
    return order;
}

/// Each connected piece gets a chart of its own, or a stroke would jump between pieces that are near in uv.
void moveToNewCharts(Atlas& atlas, const std::vector<uint32_t>& triangles) {
    DisjointSets pieces(triangles.size());
    std::unordered_map<uint32_t, std::vector<std::pair<glm::vec2, uint32_t>>> seenAt;
    for (uint32_t i = 0; i < triangles.size(); ++i) {
        for (int k = 0; k < 3; ++k) {
            const ChartVertex& corner = atlas.vertices[atlas.triangles[triangles[i]].corners[k]];
            auto& seen = seenAt[corner.vertex];
            const auto same =
                std::ranges::find_if(seen, [&](const auto& entry) { return entry.first == corner.uv; });
            if (same != seen.end()) pieces.join(same->second, i);
            if (same == seen.end()) seen.emplace_back(corner.uv, i);
        }
    }
    const auto [pieceOf, count] = pieces.number();
    const auto firstChart = static_cast<uint32_t>(atlas.chartRegions.size());
    const uint32_t region = atlas.chartRegions[atlas.chartOf(atlas.triangles[triangles[0]])];
    atlas.chartRegions.resize(firstChart + count, region);

    std::unordered_map<uint32_t, uint32_t> copies;
    for (uint32_t i = 0; i < triangles.size(); ++i) {
        for (int k = 0; k < 3; ++k) {
            uint32_t& corner = atlas.triangles[triangles[i]].corners[k];
            const auto [copy, isNew] = copies.try_emplace(corner);
            if (isNew) {
                copy->second = atlas.addVertex(ChartVertex(atlas.vertices[corner]));
                atlas.vertices.back().chart = firstChart + pieceOf[i];
            }
            corner = copy->second;
        }
    }
}

}  // namespace

void splitOverlappingCharts(const RegionMesh& mesh, size_t firstChart, Atlas& atlas) {
    const Buckets<uint32_t> byChart(atlas.chartRegions.size(), [&](const auto& add) {
        for (uint32_t t = 0; t < atlas.triangles.size(); ++t) add(atlas.chartOf(atlas.triangles[t]), t);
    });
    std::vector<uint32_t> numbers(atlas.vertices.size(), kNone);  // of each vertex within its chart
    std::vector<uint32_t> imbalances(atlas.vertices.size());
    std::vector<std::vector<uint32_t>> overlapping(byChart.size() - firstChart);
    forEachInParallel(overlapping.size(), [&](size_t i) {
        const std::span<const uint32_t> triangles = byChart[firstChart + i];
        if (triangles.size() > 1 && overlapsItself(mesh, atlas, triangles, imbalances))
            overlapping[i] = findOverlapping(mesh, atlas, inBreadthFirstOrder(atlas, triangles, numbers));
    });
    for (std::vector<uint32_t>& rest : overlapping) {
        for (int layer = 0; layer < kMostOverlapLayers && !rest.empty(); ++layer) {
            if (layer > 0) rest = findOverlapping(mesh, atlas, rest);
            if (!rest.empty()) moveToNewCharts(atlas, rest);
        }
        for (const uint32_t t : rest) moveToNewCharts(atlas, {t});
    }
}

}  // namespace tamiss

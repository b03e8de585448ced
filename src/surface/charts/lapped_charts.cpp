#include "surface/charts/lapped_charts.hpp"

#include <glm/matrix.hpp>

#include <algorithm>
#include <array>

#include "base/parallel.hpp"

namespace tamiss {
namespace {

/// A smaller share of a triangle is not worth drawing it again.
constexpr float kLeastWeight = 0.1F;

/// Triangles whose shares at a corner differ by less than this use one vertex there.
constexpr float kSameShare = 0.005F;

// Areas in uv. A triangle over the first is too large for the smooth map to tell how it is stretched, and its
// own stretch counts as much as the map's when it is larger by the second.
constexpr float kLargeTriangle = 5e-5F;
constexpr float kSmoothMapArea = 3e-4F;

/// A patch as it looks from one of its members.
struct LocalMap {
    uint32_t node;
    uint32_t chart;
    float weight;
    glm::vec2 uv;
    glm::mat2x3 gradients;
    glm::mat2x3 tangents;
    glm::vec2 tangentLengths{glm::length(tangents[0]), glm::length(tangents[1])};
};

class ChartTransfer {
public:
    ChartTransfer(const RegionMesh& mesh, const Proxy& proxy, const std::vector<Patch>& patches, Atlas& atlas)
        : mesh_(mesh), proxy_(proxy), atlas_(atlas) {
        for (const Patch& patch : patches) addMaps(patch);
        links_ = {maps_.size(), [&](const auto& add) {
                      uint32_t first = 0;
                      for (const Patch& patch : patches) {
                          for (uint32_t m = 0; m < patch.members.size(); ++m) {
                              for (const uint32_t other : patch.links[m]) add(first + m, first + other);
                          }
                          first += patch.members.size();
                      }
                  }};
        const Buckets<uint32_t> mapsAt(proxy.nodes.size(), [&](const auto& add) {
            for (uint32_t m = 0; m < maps_.size(); ++m) add(maps_[m].node, m);
        });
        placed_ = {mesh.vertices.size(), [&](const auto& add) {
                       for (uint32_t v = 0; v < mesh.vertices.size(); ++v) {
                           if (proxy.nodeOf[v] == kNone) continue;
                           for (const uint32_t m : mapsAt[proxy.nodeOf[v]]) add(v, Placed{v, m});
                       }
                   }};
        forManyInParallel(mesh.vertices.size(), [&](size_t v) { weigh(placed_[v]); });
        constexpr double kUsualLaps = 1.4;
        atlas.vertices.reserve(static_cast<size_t>(kUsualLaps * static_cast<double>(mesh.vertices.size())));
        atlas.triangles.reserve(static_cast<size_t>(kUsualLaps * static_cast<double>(mesh.triangles.size())));
    }

    void addTriangle(uint32_t triangle) {
        findCharts(mesh_.triangles[triangle]);
        if (charts_.empty()) return addSingularTriangle(triangle);

        glm::vec3 totals(0);
        for (const PlacedCorners& corners : charts_) totals += weightsOf(corners);
        for (const PlacedCorners& corners : charts_) {
            const glm::vec3 shares = weightsOf(corners) / totals;
            atlas_.triangles.push_back(
                {triangle,
                 {emit(*corners[0], shares[0]), emit(*corners[1], shares[1]), emit(*corners[2], shares[2])}});
        }
    }

    /// Until now the vertices have only their shares.
    void placeVertices() {
        forManyInParallel(madeFrom_.size(), [&](size_t v) {
            if (madeFrom_[v] == nullptr) return;
            const float share = atlas_.vertices[v].weight;
            atlas_.vertices[v] = interpolate(*madeFrom_[v]);
            atlas_.vertices[v].weight = share;
        });
    }

    /// Strokes are spaced by the tangents, so wrong ones make black patches and white holes.
    void matchTangentsToLargeTriangles() {
        madeFrom_.resize(atlas_.vertices.size());
        for (const ChartTriangle& charted : atlas_.triangles) noteStretch(charted);
        for (size_t index = 0; index < madeFrom_.size(); ++index) {
            if (madeFrom_[index] == nullptr || madeFrom_[index]->stretch == kNone) continue;
            const auto& [sum, area] = stretches_[madeFrom_[index]->stretch];
            ChartVertex& vertex = atlas_.vertices[index];
            vertex.alongU = (kSmoothMapArea * vertex.alongU + sum[0]) / (kSmoothMapArea + area);
            vertex.alongV = (kSmoothMapArea * vertex.alongV + sum[1]) / (kSmoothMapArea + area);
        }
    }

private:
    struct Placed {
        uint32_t vertex;
        uint32_t map;
        float weight = 0;
        uint32_t emitted = kNone;
        uint32_t stretch = kNone;
    };
    /// The tangents of the large triangles round a vertex, summed by their area in uv.
    struct Stretch {
        glm::mat2x3 sum{0};
        float area = 0;
    };
    using PlacedCorners = std::array<Placed*, 3>;

    void addMaps(const Patch& patch) {
        const uint32_t chart = atlas_.addChart(proxy_.nodes[patch.members[0].node].region);
        for (const PatchNode& member : patch.members) {
            const glm::mat2x3 frame(member.along, glm::cross(proxy_.nodes[member.node].normal, member.along));
            maps_.push_back({member.node, chart, member.weight, member.uv,
                             frame * glm::transpose(member.uvFromStep),
                             frame * glm::inverse(member.uvFromStep)});
        }
    }

    /// Shepard's weight for blending the maps round a vertex, and the vertex as seen from the map's node.
    std::pair<float, glm::vec3> shepardWeight(const LocalMap& map, uint32_t vertex) const {
        const glm::vec3 offset = mesh_.vertices[vertex].position - proxy_.nodes[map.node].position;
        const float squared = lengthSquared(offset) + proxy_.nodes[map.node].spread + 1e-8F;
        return {1 / (squared * squared), offset};
    }

    void weigh(std::span<Placed> atVertex) const {
        if (atVertex.size() == 1) {
            atVertex[0].weight = 1;
            return;
        }
        float total = 1e-20F;
        for (Placed& placed : atVertex) {
            const auto add = [&](uint32_t m) {
                placed.weight += maps_[m].weight * shepardWeight(maps_[m], placed.vertex).first;
            };
            add(placed.map);
            std::ranges::for_each(links_[placed.map], add);
            total += placed.weight;
        }
        for (Placed& placed : atVertex) placed.weight = std::max(placed.weight / total - kLeastWeight, 0.0F);
    }

    ChartVertex interpolate(const Placed& placed) const {
        glm::vec2 uv(0);
        glm::mat2x3 tangents(0);
        glm::vec2 lengths(0);
        float total = 0;
        const auto blend = [&](uint32_t m) {
            const auto [share, offset] = shepardWeight(maps_[m], placed.vertex);
            total += share;
            uv += share * (maps_[m].uv + offset * maps_[m].gradients);
            tangents += share * maps_[m].tangents;
            lengths += share * maps_[m].tangentLengths;
        };
        blend(placed.map);
        std::ranges::for_each(links_[placed.map], blend);
        // Round a thin limb the tangents partly cancel, and short ones would ask for too few strokes.
        for (int k = 0; k < 2; ++k)
            tangents[k] = lengths[k] / total * normalizeOr(tangents[k] / total, glm::vec3(0));
        return {placed.vertex, maps_[placed.map].chart, uv / total, 1, tangents[0], tangents[1]};
    }

    /// Never zero, so that the shares at a corner are always defined.
    static glm::vec3 weightsOf(const PlacedCorners& corners) {
        return glm::vec3(corners[0]->weight, corners[1]->weight, corners[2]->weight) + 1e-6F;
    }

    static float weightOf(const PlacedCorners& corners) {
        return corners[0]->weight + corners[1]->weight + corners[2]->weight;
    }

    bool adjoin(const Placed& a, const Placed& b) const {
        return a.map == b.map || std::ranges::count(links_[a.map], b.map) > 0;
    }

    Placed* findBeside(const Placed& first, uint32_t vertex) {
        for (Placed& placed : placed_[vertex]) {
            if (adjoin(first, placed)) return &placed;
        }
        return nullptr;
    }

    /// The charts that hold all three corners and have a share in one, the strongest first.
    void findCharts(const Triangle& triangle) {
        charts_.clear();
        for (Placed& first : placed_[triangle.x]) {
            const PlacedCorners corners{&first, findBeside(first, triangle.y), findBeside(first, triangle.z)};
            if (corners[1] != nullptr && corners[2] != nullptr && adjoin(*corners[1], *corners[2]))
                charts_.push_back(corners);
        }
        std::ranges::sort(charts_, std::greater(), weightOf);
        while (charts_.size() > 1 && weightOf(charts_.back()) == 0) charts_.pop_back();
    }

    uint32_t emit(Placed& placed, float share) {
        if (placed.emitted == kNone ||
            std::abs(atlas_.vertices[placed.emitted].weight - share) > kSameShare) {
            madeFrom_.resize(atlas_.vertices.size());
            madeFrom_.push_back(&placed);
            placed.emitted = atlas_.addVertex({.weight = share});
        }
        return placed.emitted;
    }

    void noteStretch(const ChartTriangle& charted) {
        const auto uvAt = [&](int k) { return atlas_.vertices[charted.corners[k]].uv; };
        const glm::mat2 sides(uvAt(1) - uvAt(0), uvAt(2) - uvAt(0));
        const float area = glm::determinant(sides) / 2 - kLargeTriangle;
        if (area <= 0 || madeFrom_[charted.corners.x] == nullptr) return;
        const Corners at = mesh_.corners(charted.triangle);
        const glm::mat2x3 tangents = glm::mat2x3(at[1] - at[0], at[2] - at[0]) * glm::inverse(sides);
        for (int k = 0; k < 3; ++k) {
            Placed* corner = madeFrom_[charted.corners[k]];
            if (corner->stretch == kNone) {
                corner->stretch = stretches_.size();
                stretches_.emplace_back();
            }
            stretches_[corner->stretch].sum += area * tangents;
            stretches_[corner->stretch].area += area;
        }
    }

    /// No patch can hold a triangle in which the field turns on itself. It takes the strongest map beside it.
    void addSingularTriangle(uint32_t triangle) {
        const Triangle& corners = mesh_.triangles[triangle];
        const Placed strongest = std::ranges::max(placed_[corners.x], {}, &Placed::weight);
        const ChartVertex first = interpolate(strongest);
        const glm::mat2x3& gradients = maps_[strongest.map].gradients;
        ChartTriangle charted{triangle};
        for (int k = 0; k < 3; ++k) {
            ChartVertex vertex = first;
            vertex.vertex = corners[k];
            vertex.uv +=
                (mesh_.vertices[corners[k]].position - mesh_.vertices[corners.x].position) * gradients;
            charted.corners[k] = atlas_.addVertex(vertex);
        }
        atlas_.triangles.push_back(charted);
    }

    const RegionMesh& mesh_;
    const Proxy& proxy_;
    Atlas& atlas_;
    std::vector<LocalMap> maps_;
    Buckets<uint32_t> links_;
    Buckets<Placed> placed_;  ///< For each vertex, its place in each map of its node.
    std::vector<PlacedCorners> charts_;
    std::vector<Stretch> stretches_;
    std::vector<Placed*> madeFrom_;  ///< For each chart vertex, or null for those of a singular triangle.
};

}  // namespace

void addLappedCharts(const RegionMesh& mesh, const Proxy& proxy, const std::vector<Patch>& patches,
                     Atlas& atlas) {
    ChartTransfer transfer(mesh, proxy, patches, atlas);
    for (uint32_t t = 0; t < mesh.triangles.size(); ++t) {
        if (proxy.nodeOf[mesh.triangles[t].x] != kNone) transfer.addTriangle(t);
    }
    transfer.placeVertices();
    transfer.matchTangentsToLargeTriangles();
}

}  // namespace tamiss

#include "surface/lapped_charts.hpp"

#include <glm/matrix.hpp>

#include <algorithm>
#include <array>
#include <unordered_map>

namespace tamiss {
namespace {

/// A smaller share of a triangle is not worth drawing it again.
constexpr float kLeastWeight = 0.06F;

/// A patch as it looks from one of its nodes.
struct LocalMap {
    uint32_t chart;
    float weight;
    glm::vec2 uv;
    glm::vec3 gradientU;
    glm::vec3 gradientV;
    glm::vec3 alongU;
    glm::vec3 alongV;
    glm::vec3 field;
};

LocalMap localMap(const Proxy& proxy, const PatchNode& member, uint32_t chart) {
    const glm::mat2x3 frame(member.along, glm::cross(proxy.nodes[member.node].normal, member.along));
    const glm::mat2x3 gradients = frame * glm::transpose(member.uvFromStep);
    const glm::mat2x3 tangents = frame * glm::inverse(member.uvFromStep);
    return {chart,        member.weight, member.uv,   gradients[0],
            gradients[1], tangents[0],   tangents[1], member.along};
}

class ChartTransfer {
public:
    ChartTransfer(const SheetMesh& mesh, const Proxy& proxy, const std::vector<Patch>& patches, Atlas& atlas)
        : mesh_(mesh), proxy_(proxy), atlas_(atlas) {
        const auto firstChart = static_cast<uint32_t>(atlas.chartSheets.size());
        for (const Patch& patch : patches)
            atlas.addChart(patch.empty() ? 0 : proxy.nodes[patch[0].node].sheet);
        maps_ = {proxy.nodes.size(), [&](const auto& add) {
                     for (uint32_t p = 0; p < patches.size(); ++p) {
                         for (const PatchNode& member : patches[p])
                             add(member.node, localMap(proxy, member, firstChart + p));
                     }
                 }};
        placed_ = {mesh.vertices.size(), [&](const auto& add) {
                       for (uint32_t v = 0; v < mesh.vertices.size(); ++v) {
                           if (proxy.nodeOf[v] == kNone) continue;
                           for (const LocalMap& map : maps_[proxy.nodeOf[v]]) add(v, Placed{{v, map.chart}});
                       }
                   }};
        for (uint32_t v = 0; v < mesh.vertices.size(); ++v) {
            for (Placed& placed : placed_[v]) interpolate(placed.vertex);
        }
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

private:
    struct Placed {
        ChartVertex vertex{};
        uint32_t emitted = kNone;
    };
    using PlacedCorners = std::array<Placed*, 3>;

    /// Never zero, so that the shares at a corner are always defined.
    static glm::vec3 weightsOf(const PlacedCorners& corners) {
        return glm::vec3(corners[0]->vertex.weight, corners[1]->vertex.weight, corners[2]->vertex.weight) +
               1e-6F;
    }

    static float greatestWeight(const PlacedCorners& corners) {
        const glm::vec3 weights = weightsOf(corners);
        return std::max({weights.x, weights.y, weights.z});
    }

    /// Shepard's blend of the linear maps of the vertex's node and its neighbours.
    void interpolate(ChartVertex& vertex) const {
        const glm::vec3 position = mesh_.vertices[vertex.vertex].position;
        float total = 0;
        const auto blend = [&](uint32_t node) {
            const auto map = std::ranges::find(maps_[node], vertex.chart, &LocalMap::chart);
            if (map == maps_[node].end()) return;
            const glm::vec3 offset = position - proxy_.nodes[node].position;
            const float squared = lengthSquared(offset) + proxy_.nodes[node].spread + 1e-9F;
            const float share = 1 / (squared * squared);
            total += share;
            vertex.uv += share * (map->uv + glm::vec2(glm::dot(map->gradientU, offset),
                                                      glm::dot(map->gradientV, offset)));
            vertex.weight += share * map->weight;
            vertex.alongU += share * map->alongU;
            vertex.alongV += share * map->alongV;
        };
        blend(proxy_.nodeOf[vertex.vertex]);
        std::ranges::for_each(proxy_.neighbours[proxy_.nodeOf[vertex.vertex]], blend);
        vertex.uv /= total;
        vertex.weight /= total;
        vertex.alongU /= total;
        vertex.alongV /= total;
    }

    Placed* find(uint32_t vertex, uint32_t chart) {
        for (Placed& placed : placed_[vertex]) {
            if (placed.vertex.chart == chart) return &placed;
        }
        return nullptr;
    }

    /// The charts that hold all three corners and have a share worth drawing, the strongest first.
    void findCharts(const Triangle& triangle) {
        charts_.clear();
        for (Placed& first : placed_[triangle.x]) {
            const PlacedCorners corners{&first, find(triangle.y, first.vertex.chart),
                                        find(triangle.z, first.vertex.chart)};
            if (corners[1] != nullptr && corners[2] != nullptr) charts_.push_back(corners);
        }
        std::ranges::sort(charts_, std::greater(), greatestWeight);
        while (charts_.size() > 1 && greatestWeight(charts_.back()) < kLeastWeight) charts_.pop_back();
    }

    uint32_t emit(Placed& placed, float share) {
        if (placed.emitted == kNone || std::abs(atlas_.vertices[placed.emitted].weight - share) > 0.005F) {
            placed.emitted = atlas_.addVertex(placed.vertex);
            atlas_.vertices.back().weight = share;
        }
        return placed.emitted;
    }

    /// No patch can hold the triangle in which the field turns on itself, so that one is simply projected.
    void addSingularTriangle(uint32_t triangle) {
        const Triangle& corners = mesh_.triangles[triangle];
        const uint32_t node = proxy_.nodeOf[corners.x];
        const auto [entry, isNew] = projections_.try_emplace(node);
        if (isNew) {
            const glm::vec3 along = maps_[node].front().field;
            entry->second = {atlas_.addChart(proxy_.nodes[node].sheet), along,
                             glm::cross(proxy_.nodes[node].normal, along)};
        }
        ChartTriangle charted{triangle};
        for (int k = 0; k < 3; ++k)
            charted.corners[k] = atlas_.addVertex(entry->second.place(mesh_, corners[k]));
        atlas_.triangles.push_back(charted);
    }

    const SheetMesh& mesh_;
    const Proxy& proxy_;
    Atlas& atlas_;
    Buckets<LocalMap> maps_;
    Buckets<Placed> placed_;
    std::vector<PlacedCorners> charts_;
    std::unordered_map<uint32_t, Projection> projections_;
};

}  // namespace

void addLappedCharts(const SheetMesh& mesh, const Proxy& proxy, const std::vector<Patch>& patches,
                     Atlas& atlas) {
    ChartTransfer transfer(mesh, proxy, patches, atlas);
    for (uint32_t t = 0; t < mesh.triangles.size(); ++t) {
        if (proxy.nodeOf[mesh.triangles[t].x] != kNone) transfer.addTriangle(t);
    }
}

}  // namespace tamiss

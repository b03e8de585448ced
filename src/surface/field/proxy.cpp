#include "surface/field/proxy.hpp"

#include <algorithm>

namespace tamiss {
namespace {

/// These keep a cluster from wrapping round a thin part. On a fine mesh, a differing normal very near the
/// seed is mostly noise.
constexpr float kLeastNormalAgreement = 0.75F;
constexpr float kLeastAgreementNearby = 0.55F;

/// Each neighbour is listed once for every triangle on the edge between them.
Buckets<uint32_t> vertexNeighbours(const RegionMesh& mesh, const std::vector<bool>& regionIsFlat) {
    return {mesh.vertices.size(), [&](const auto& add) {
                for (size_t t = 0; t < mesh.triangles.size(); ++t) {
                    if (regionIsFlat[mesh.regionOf(t)]) continue;
                    const Triangle& corners = mesh.triangles[t];
                    for (int k = 0; k < 3; ++k) {
                        add(corners[k], corners[(k + 1) % 3]);
                        add(corners[k], corners[(k + 2) % 3]);
                    }
                }
            }};
}

/// Voronoi cells of a Poisson-disk set: a vertex that no seed has reached becomes one, and takes the vertices
/// that are nearer to it than to their present seed.
void cluster(const RegionMesh& mesh, const Buckets<uint32_t>& neighbours, float spacing, Proxy& proxy) {
    proxy.nodeOf.assign(mesh.vertices.size(), kNone);
    std::vector<float> squaredToSeed(mesh.vertices.size(), spacing * spacing);
    std::vector<uint32_t> taken;
    for (uint32_t seed = 0; seed < mesh.vertices.size(); ++seed) {
        if (proxy.nodeOf[seed] != kNone || neighbours[seed].empty()) continue;
        const RegionVertex& centre = mesh.vertices[seed];
        const auto node = static_cast<uint32_t>(proxy.nodes.size());
        proxy.nodes.push_back({.region = centre.region});
        proxy.nodeOf[seed] = node;
        squaredToSeed[seed] = 0;
        const bool isFine = std::ranges::all_of(neighbours[seed], [&](uint32_t v) {
            return lengthSquared(mesh.vertices[v].position - centre.position) < spacing * spacing;
        });
        taken.assign(1, seed);
        for (size_t i = 0; i < taken.size(); ++i) {
            for (const uint32_t v : neighbours[taken[i]]) {
                if (proxy.nodeOf[v] == node) continue;
                const float squared = lengthSquared(mesh.vertices[v].position - centre.position);
                if (squared >= squaredToSeed[v]) continue;
                const bool isNear = isFine && squared < 0.02F * spacing * spacing;
                if (glm::dot(mesh.vertices[v].normal, centre.normal) <
                    (isNear ? kLeastAgreementNearby : kLeastNormalAgreement))
                    continue;
                proxy.nodeOf[v] = node;
                squaredToSeed[v] = squared;
                taken.push_back(v);
            }
        }
    }
}

void measureNodes(const RegionMesh& mesh, Proxy& proxy) {
    std::vector<float> counts(proxy.nodes.size());
    const auto forEachMember = [&](const auto& visit) {
        for (size_t v = 0; v < mesh.vertices.size(); ++v) {
            const uint32_t node = proxy.nodeOf[v];
            if (node != kNone) visit(mesh.vertices[v], proxy.nodes[node], counts[node]);
        }
    };
    forEachMember([](const RegionVertex& vertex, Node& node, float& count) {
        ++count;
        node.position += (vertex.position - node.position) / count;
        node.normal += vertex.normal;
    });
    forEachMember([](const RegionVertex& vertex, Node& node, float count) {
        node.spread += lengthSquared(vertex.position - node.position) / count;
    });
    for (Node& node : proxy.nodes) node.normal = normalizeOr(node.normal, kUp);

    for (const Triangle& corners : mesh.triangles) {
        if (proxy.nodeOf[corners.x] == kNone) continue;
        const glm::vec3 origin = mesh.vertices[corners.x].position;
        const float third = glm::length(glm::cross(mesh.vertices[corners.y].position - origin,
                                                   mesh.vertices[corners.z].position - origin)) /
                            6;
        for (int k = 0; k < 3; ++k) proxy.nodes[proxy.nodeOf[corners[k]]].area += third;
    }
}

Buckets<uint32_t> nodeNeighbours(const Buckets<uint32_t>& vertexNeighbours, const Proxy& proxy) {
    const Buckets<uint32_t> members(proxy.nodes.size(), [&](const auto& add) {
        for (uint32_t v = 0; v < proxy.nodeOf.size(); ++v) {
            if (proxy.nodeOf[v] != kNone) add(proxy.nodeOf[v], v);
        }
    });
    return {proxy.nodes.size(), [&](const auto& add) {
                std::vector<uint32_t> listedFor(proxy.nodes.size(), kNone);
                for (uint32_t node = 0; node < members.size(); ++node) {
                    listedFor[node] = node;
                    for (const uint32_t member : members[node]) {
                        for (const uint32_t v : vertexNeighbours[member]) {
                            const uint32_t other = proxy.nodeOf[v];
                            if (listedFor[other] != node) add(node, other);
                            listedFor[other] = node;
                        }
                    }
                }
            }};
}

}  // namespace

Proxy buildProxy(const RegionMesh& mesh, const std::vector<bool>& regionIsFlat, float spacing) {
    const Buckets<uint32_t> neighbours = vertexNeighbours(mesh, regionIsFlat);
    Proxy proxy;
    cluster(mesh, neighbours, spacing, proxy);
    measureNodes(mesh, proxy);
    proxy.neighbours = nodeNeighbours(neighbours, proxy);
    return proxy;
}

}  // namespace tamiss

#include "interior/bodies.hpp"

#include <numeric>
#include <tuple>

#include "base/disjoint_sets.hpp"

namespace tamiss {
namespace {

/// Openings that add up to less than this share of a body's area are faults of its mesh, such as T-junctions.
constexpr double kLargestCracks = 1e-3;

/// Parts that touch stay apart, so a vertex is known by its part and its place.
std::vector<Triangle> weldedWithinParts(const SourceMesh& mesh) {
    std::vector<uint32_t> partOf(mesh.positions.size());
    for (size_t t = 0; t < mesh.triangles.size(); ++t) {
        for (int k = 0; k < 3; ++k) partOf[mesh.triangles[t][k]] = mesh.parts[t];
    }
    const auto keyOf = [&](uint32_t vertex) {
        const glm::vec3& place = mesh.positions[vertex];
        return std::tuple(partOf[vertex], place.x, place.y, place.z);
    };
    std::vector<uint32_t> order(mesh.positions.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, keyOf);
    std::vector<uint32_t> first(order.size());
    for (size_t i = 0; i < order.size(); ++i)
        first[order[i]] = i > 0 && keyOf(order[i]) == keyOf(order[i - 1]) ? first[order[i - 1]] : order[i];

    std::vector<Triangle> welded;
    for (const Triangle& corners : mesh.triangles) {
        const Triangle own(first[corners.x], first[corners.y], first[corners.z]);
        if (own.x != own.y && own.y != own.z && own.z != own.x) welded.push_back(own);
    }
    return welded;
}

/// Those that an odd number of triangles have, each as one of them runs.
std::vector<glm::uvec2> openEdgesOf(const std::vector<Triangle>& triangles) {
    std::vector<glm::uvec2> edges;
    for (const Triangle& corners : triangles) {
        for (int k = 0; k < 3; ++k) edges.emplace_back(corners[k], corners[(k + 1) % 3]);
    }
    const auto keyOf = [](const glm::uvec2& edge) {
        return uint64_t{std::min(edge.x, edge.y)} << 32 | std::max(edge.x, edge.y);
    };
    std::ranges::stable_sort(edges, {}, keyOf);
    std::vector<glm::uvec2> open;
    for (const glm::uvec2& edge : edges) {
        if (!open.empty() && keyOf(open.back()) == keyOf(edge)) {
            open.pop_back();
        } else {
            open.push_back(edge);
        }
    }
    return open;
}

struct Shell {
    Body body;
    double area = 0;
    double openArea = 0;
    double volume = 0;  ///< Negative if it faces inwards.
};

/// By Stokes's theorem, the rim of an opening tells the area that it spans. That of a crack is none.
void measureOpenings(const SourceMesh& mesh, const std::vector<Triangle>& triangles,
                     const std::vector<uint32_t>& shellOf, std::vector<Shell>& shells) {
    const std::vector<glm::uvec2> edges = openEdgesOf(triangles);
    DisjointSets rims(mesh.positions.size());
    for (const glm::uvec2& edge : edges) rims.join(edge.x, edge.y);
    std::vector<glm::vec3> spans(mesh.positions.size(), glm::vec3(0));
    for (const glm::uvec2& edge : edges) {
        const uint32_t rim = rims.find(edge.x);
        spans[rim] += areaNormal(cornersOf(mesh.positions, {rim, edge})) / 2.0F;
        shells[shellOf[rim]].body.hasCracks = true;
    }
    for (size_t rim = 0; rim < spans.size(); ++rim) shells[shellOf[rim]].openArea += glm::length(spans[rim]);
}

std::vector<Shell> findShells(const SourceMesh& mesh) {
    const std::vector<Triangle> triangles = weldedWithinParts(mesh);
    DisjointSets pieces(mesh.positions.size());
    for (const Triangle& corners : triangles) {
        pieces.join(corners.x, corners.y);
        pieces.join(corners.x, corners.z);
    }
    const auto [shellOf, count] = pieces.number();
    std::vector<Shell> shells(count);
    for (const Triangle& corners : triangles) {
        Shell& shell = shells[shellOf[corners.x]];
        shell.body.triangles.push_back(corners);
        const Corners face = cornersOf(mesh.positions, corners);
        for (int k = 0; k < 3; ++k) shell.body.box.add({face[k], face[k]});
        shell.area += glm::length(areaNormal(face)) / 2;
        shell.volume += glm::dot(face[0] - mesh.positions[shell.body.triangles[0].x], areaNormal(face)) / 6;
    }
    measureOpenings(mesh, triangles, shellOf, shells);
    std::erase_if(shells, [](const Shell& shell) { return shell.body.triangles.empty(); });
    for (Shell& shell : shells) shell.body.closed = shell.openArea < kLargestCracks * shell.area;
    return shells;
}

bool holds(const Aabb& outer, const Aabb& inner) {
    return glm::all(glm::lessThan(outer.low, inner.low)) && glm::all(glm::lessThan(inner.high, outer.high));
}

}  // namespace

std::vector<Body> findBodies(const SourceMesh& mesh) {
    std::vector<Shell> shells = findShells(mesh);
    std::ranges::stable_sort(shells, {}, [](const Shell& shell) { return std::abs(shell.volume); });
    // A closed shell that faces inwards is a hollow in the smallest one round it.
    std::vector<Body> bodies;
    std::vector<Shell*> outward;
    std::vector<Shell*> inward;
    for (Shell& shell : shells) {
        if (shell.body.closed) (shell.volume > 0 ? outward : inward).push_back(&shell);
    }
    for (Shell* hollow : inward) {
        const auto outer = std::ranges::find_if(
            outward, [&](const Shell* shell) { return holds(shell->body.box, hollow->body.box); });
        if (outer == outward.end()) continue;
        Body& body = (*outer)->body;
        body.triangles.insert(body.triangles.end(), hollow->body.triangles.begin(),
                              hollow->body.triangles.end());
        body.hasCracks = body.hasCracks || hollow->body.hasCracks;
        hollow->body.triangles.clear();
    }
    for (Shell& shell : shells) {
        if (!shell.body.triangles.empty()) bodies.push_back(std::move(shell.body));
    }
    return bodies;
}

}  // namespace tamiss

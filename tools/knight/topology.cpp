// Edge split, flip and collapse on ordered rings of neighbours.
#include "topology.hpp"

#include "base/error.hpp"

namespace tamiss::knight {

Topology::Topology(const Mesh& mesh) : rings_(mesh.positions.size()) {
    using Rim = std::pair<int, int>;
    std::vector<std::vector<Rim>> rims(rings_.size());
    for (const auto& [a, b, c] : mesh.triangles) {
        rims[a].emplace_back(b, c);
        rims[b].emplace_back(c, a);
        rims[c].emplace_back(a, b);
    }
    for (int v = 0; v < vertexCount(); ++v) {
        for (auto rim = rims[v].begin(); rings_[v].size() < rims[v].size();) {
            rings_[v].push_back(rim->first);
            rim = std::ranges::find(rims[v], rim->second, &Rim::first);
            if (rim == rims[v].end()) throw Error("the surface is open");
        }
    }
}

std::vector<std::pair<int, int>> Topology::edges() const {
    std::vector<std::pair<int, int>> result;
    for (int a = 0; a < vertexCount(); ++a) {
        for (const int b : rings_[a]) {
            if (a < b) result.emplace_back(a, b);
        }
    }
    return result;
}

int Topology::apex(int a, int b) const {
    const auto next = std::ranges::find(rings_[a], b) + 1;
    return next == rings_[a].end() ? rings_[a].front() : *next;
}

void Topology::insertAfter(int v, int neighbour, int inserted) {
    rings_[v].insert(std::ranges::find(rings_[v], neighbour) + 1, inserted);
}

void Topology::split(int a, int b) {
    const int left = apex(a, b);
    const int right = apex(b, a);
    const int middle = vertexCount();
    rings_.push_back({a, right, b, left});
    std::ranges::replace(rings_[a], b, middle);
    std::ranges::replace(rings_[b], a, middle);
    insertAfter(left, a, middle);
    insertAfter(right, b, middle);
}

bool Topology::canFlip(int a, int b) const {
    return hasEdge(a, b) && valence(a) > 3 && valence(b) > 3 && !hasEdge(apex(a, b), apex(b, a));
}

void Topology::flip(int a, int b) {
    const int left = apex(a, b);
    const int right = apex(b, a);
    std::erase(rings_[a], b);
    std::erase(rings_[b], a);
    insertAfter(left, a, right);
    insertAfter(right, b, left);
}

bool Topology::canCollapse(int kept, int removed) const {
    const auto isShared = [&](int v) { return hasEdge(kept, v); };
    return hasEdge(kept, removed) && std::ranges::count_if(rings_[removed], isShared) == 2 &&
           valence(kept) + valence(removed) > 6;
}

void Topology::collapse(int kept, int removed) {
    const int left = apex(kept, removed);
    const int right = apex(removed, kept);
    int previous = right;
    for (int v = apex(removed, right); v != left; v = apex(removed, v)) {
        insertAfter(kept, previous, v);
        std::ranges::replace(rings_[v], removed, kept);
        previous = v;
    }
    for (const int v : {kept, left, right}) std::erase(rings_[v], removed);
    rings_[removed].clear();
}

Mesh Topology::toMesh(const std::vector<vec3>& positions) const {
    Mesh mesh;
    std::vector<int> renumbered(rings_.size());
    for (int v = 0; v < vertexCount(); ++v) {
        renumbered[v] = static_cast<int>(mesh.positions.size());
        if (valence(v) > 0) mesh.positions.push_back(positions[v]);
    }
    for (const auto& [a, b] : edges()) {
        const int c = apex(a, b);
        if (a < c) mesh.triangles.push_back({renumbered[a], renumbered[b], renumbered[c]});
    }
    return mesh;
}

}  // namespace tamiss::knight

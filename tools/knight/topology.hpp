// The connectivity of a closed triangle mesh, with the three edits that keep it manifold.
#pragma once

#include <utility>
#include <vector>

#include "mesh.hpp"

namespace tamiss::knight {

class Topology {
public:
    /// A vertex's neighbours, counter-clockwise. Empty once the vertex has been collapsed away.
    using Ring = std::vector<int>;

    explicit Topology(const Mesh& mesh);

    int vertexCount() const { return static_cast<int>(rings_.size()); }
    const Ring& ring(int v) const { return rings_[v]; }
    int valence(int v) const { return static_cast<int>(rings_[v].size()); }
    bool hasEdge(int a, int b) const { return std::ranges::find(rings_[a], b) != rings_[a].end(); }
    std::vector<std::pair<int, int>> edges() const;

    /// The third corner of the triangle to the left of the edge from `a` to `b`.
    int apex(int a, int b) const;

    /// The new vertex takes the next index.
    void split(int a, int b);

    bool canFlip(int a, int b) const;
    void flip(int a, int b);

    bool canCollapse(int kept, int removed) const;
    void collapse(int kept, int removed);

    /// Leaves out the vertices that were collapsed away.
    Mesh toMesh(const std::vector<vec3>& positions) const;

private:
    void insertAfter(int v, int neighbour, int inserted);

    std::vector<Ring> rings_;
};

}  // namespace tamiss::knight

// Line fields on the proxy (Knöppel, Crane, Pinkall and Schröder 2013, "Globally Optimal Direction Fields").
#pragma once

#include <complex>

#include "surface/field/proxy.hpp"

namespace tamiss {

/// A line at angle a in a node's tangent plane is the number exp(2ia), which is the same for both its signs.
using Line = std::complex<float>;

/// Normalised. A zero, as on a flat mesh, gives an arbitrary line rather than NaN.
inline Line unit(Line z) {
    const float squared = z.real() * z.real() + z.imag() * z.imag();
    return squared > 1e-36F ? z / std::sqrt(squared) : 1.0F;
}

/// The proxy's edges with their entries of the connection Laplacian, and a tangent frame at each node.
class LineGraph {
public:
    struct Link {
        uint32_t node;
        float stiffness;
        Line transport;  ///< The connection: it carries a line from that node to this one.
    };

    explicit LineGraph(const Proxy& proxy) {
        frames_.reserve(proxy.nodes.size());
        for (const Node& node : proxy.nodes)
            frames_.emplace_back(anyTangent(node.normal), glm::cross(node.normal, anyTangent(node.normal)));
        links = {proxy.nodes.size(), [&](const auto& add) {
                     for (uint32_t i = 0; i < proxy.nodes.size(); ++i) {
                         for (const uint32_t j : proxy.neighbours[i]) {
                             const glm::vec3 carried =
                                 transport(frames_[j][0], proxy.nodes[j].normal, proxy.nodes[i].normal);
                             add(i, Link{j, proxy.stiffness(i, j), unit(lineOf(i, carried))});
                         }
                     }
                 }};
    }

    /// The part of `v` that lies in the node's tangent plane.
    std::complex<float> flatten(uint32_t node, const glm::vec3& v) const {
        return {glm::dot(v, frames_[node][0]), glm::dot(v, frames_[node][1])};
    }

    /// Its magnitude is the squared length of that part.
    Line lineOf(uint32_t node, const glm::vec3& v) const { return flatten(node, v) * flatten(node, v); }

    glm::vec3 vectorOf(uint32_t node, Line line) const {
        const std::complex<float> root = std::sqrt(unit(line));
        return frames_[node] * glm::vec2(root.real(), root.imag());
    }

    Buckets<Link> links;

private:
    std::vector<glm::mat2x3> frames_;
};

}  // namespace tamiss

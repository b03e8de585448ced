#include "surface/field/curvature.hpp"

namespace tamiss {
namespace {

/// Keeps a node whose triangles are all collapsed from dividing by zero.
constexpr float kTinyArea = 1e-12F;

}  // namespace

// The gradient of the interpolated normal, integrated over each triangle. Nothing is divided by a triangle's
// size, so it holds on slivers, and noise cancels between neighbours.
std::vector<Curvature> measureCurvature(const RegionMesh& mesh, const Proxy& proxy, const LineGraph& graph) {
    std::vector<Curvature> curvatures(proxy.nodes.size());
    for (size_t t = 0; t < mesh.triangles.size(); ++t) {
        const Triangle& triangle = mesh.triangles[t];
        if (proxy.nodeOf[triangle.x] == kNone) continue;
        const Corners corners = mesh.corners(t);
        const glm::vec3 face = normalizeOr(areaNormal(corners), glm::vec3(0));
        const glm::vec3 firstNormal = mesh.vertices[triangle.x].normal;
        for (int k = 1; k < 3; ++k) {
            const glm::vec3 turn = mesh.vertices[triangle[k]].normal - firstNormal;
            // The gradient of corner k's hat function, times the third of the area that each corner gets.
            const glm::vec3 slope = glm::cross(face, corners[(k + 2) % 3] - corners[(k + 1) % 3]) / 6.0F;
            for (int corner = 0; corner < 3; ++corner) {
                const uint32_t node = proxy.nodeOf[triangle[corner]];
                curvatures[node].sum += glm::dot(turn, slope);
                curvatures[node].difference += graph.flatten(node, turn) * graph.flatten(node, slope);
            }
        }
    }
    for (size_t i = 0; i < curvatures.size(); ++i) {
        curvatures[i].sum /= proxy.nodes[i].area + kTinyArea;
        curvatures[i].difference /= proxy.nodes[i].area + kTinyArea;
    }
    return curvatures;
}

// Gauss-Seidel sweeps on (area + reach^2 Laplacian) x = area measured.
std::vector<Curvature> smoothCurvature(const std::vector<Curvature>& measured, const Proxy& proxy,
                                       const LineGraph& graph, float reach) {
    constexpr int kSweeps = 12;
    std::vector<Curvature> smooth = measured;
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
        for (size_t i = 0; i < smooth.size(); ++i) {
            float total = proxy.nodes[i].area / (reach * reach) + kTinyArea;
            Curvature mean{total * measured[i].sum, total * measured[i].difference};
            for (const LineGraph::Link& link : graph.links[i]) {
                mean.sum += link.stiffness * smooth[link.node].sum;
                mean.difference += link.stiffness * link.transport * smooth[link.node].difference;
                total += link.stiffness;
            }
            smooth[i] = {mean.sum / total, mean.difference / total};
        }
    }
    return smooth;
}

}  // namespace tamiss

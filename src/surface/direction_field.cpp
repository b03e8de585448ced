#include "surface/direction_field.hpp"

#include <Eigen/SparseCholesky>

#include <algorithm>
#include <complex>

namespace tamiss {
namespace {

// A line at angle a in a node's tangent plane is the number exp(2ia), which is the same for both its signs.
using Complex = std::complex<double>;
using Lines = Eigen::VectorXcd;
using Matrix = Eigen::SparseMatrix<Complex>;

/// Curvature below this, in inverse model radii, says little about the form.
constexpr double kFaintCurvature = 0.7;

/// The pull towards level lines, which decides the matter on spheres and plains.
constexpr double kLevelPull = 0.02;

Complex unit(Complex z) {
    return std::norm(z) > 1e-60 ? z / std::sqrt(std::norm(z)) : 1.0;
}

/// Its magnitude is the squared length of the part of `v` that lies in the tangent plane.
Complex lineOf(const Node& node, const glm::vec3& v) {
    const glm::vec3 tangent = anyTangent(node.normal);
    const Complex flat(glm::dot(v, tangent), glm::dot(v, glm::cross(node.normal, tangent)));
    return flat * flat;
}

/// The lower triangle of the connection Laplacian: how much lines differ when carried to their neighbours.
Matrix connectionLaplacian(const Proxy& proxy) {
    std::vector<Eigen::Triplet<Complex>> entries;
    for (uint32_t i = 0; i < proxy.nodes.size(); ++i) {
        const Node& here = proxy.nodes[i];
        double degree = 0;
        for (const uint32_t j : proxy.neighbours[i]) {
            const Node& there = proxy.nodes[j];
            const glm::vec3 step = there.position - here.position;
            // The cotangent weight if the triangles were equilateral. Unlike that, it is positive on slivers.
            const double weight =
                std::clamp((here.area + there.area) / (3 * lengthSquared(step) + 1e-20), 0.01, 100.0);
            degree += weight;
            if (j < i)
                entries.emplace_back(i, j,
                                     -weight * unit(lineOf(here, step) * std::conj(lineOf(there, step))));
        }
        entries.emplace_back(i, i, degree);
    }
    const auto count = static_cast<Eigen::Index>(proxy.nodes.size());
    Matrix laplacian(count, count);
    laplacian.setFromTriplets(entries.begin(), entries.end());
    return laplacian;
}

struct RimEdge {
    uint32_t node;
    Complex line;
    double length;
};

struct Evidence {
    /// The direction of greatest curvature, times (k1 - k2) and the node's area. It is summed from the bend
    /// of each edge (Cohen-Steiner and Morvan 2003), which holds on slivers and lets noise cancel out.
    Lines curvature;
    std::vector<RimEdge> rims;
};

Evidence gatherEvidence(const WeldedMesh& mesh, const Features& features, const SheetMesh& cut,
                        const Proxy& proxy) {
    Evidence evidence{.curvature = Lines::Zero(static_cast<Eigen::Index>(proxy.nodes.size()))};
    for (uint32_t edge = 0; edge < mesh.halfEdgeCount(); ++edge) {
        const uint32_t node = proxy.nodeOf[cut.cornerVertex(edge)];
        if (node == kNone) continue;
        const glm::vec3 along = mesh.vector(edge);
        const float length = glm::length(along);
        const Complex line = lineOf(proxy.nodes[node], along / length);
        if (features.edges[edge] != EdgeKind::Smooth) {
            evidence.rims.push_back({node, line, length});
            continue;
        }
        const glm::vec3 left = mesh.faceNormals[edge / 3];
        const glm::vec3 right = mesh.faceNormals[mesh.twins[edge] / 3];
        const float bend =
            std::atan2(glm::dot(glm::cross(left, right), along) / length, glm::dot(left, right));
        evidence.curvature[node] -= 0.5 * bend * length * line;
    }
    return evidence;
}

/// Minimises reach^2 |grad x|^2 + sum of weight |x - target|^2, given weight * target.
class Smoother {
public:
    explicit Smoother(const Proxy& proxy) : laplacian_(connectionLaplacian(proxy)) {
        solver_.analyzePattern(laplacian_);
    }

    void prepare(double reach, const Eigen::VectorXd& weights) {
        Matrix system = reach * reach * laplacian_;
        system.diagonal() += (weights.array() + 1e-12).matrix().cast<Complex>();
        solver_.factorize(system);
    }

    Lines solve(const Lines& weightedTargets) const { return solver_.solve(weightedTargets); }

private:
    Matrix laplacian_;
    Eigen::SimplicialLDLT<Matrix> solver_;
};

}  // namespace

std::vector<Direction> solveDirectionField(const WeldedMesh& mesh, const Features& features,
                                           const SheetMesh& cut, const Proxy& proxy, float detail) {
    const auto count = static_cast<Eigen::Index>(proxy.nodes.size());
    if (count == 0) return {};
    const Evidence evidence = gatherEvidence(mesh, features, cut, proxy);

    Eigen::VectorXd weights(count);
    for (Eigen::Index i = 0; i < count; ++i) weights[i] = proxy.nodes[i].area;
    Smoother smoother(proxy);
    smoother.prepare(detail, weights);
    const Lines curvature = smoother.solve(evidence.curvature);

    Lines targets(count);
    for (Eigen::Index i = 0; i < count; ++i) {
        const Node& node = proxy.nodes[i];
        const double pull =
            std::norm(curvature[i]) / (std::norm(curvature[i]) + kFaintCurvature * kFaintCurvature);
        targets[i] =
            static_cast<double>(node.area) * (pull * unit(curvature[i]) - kLevelPull * lineOf(node, kUp));
        weights[i] = node.area * (pull + kLevelPull);
    }
    for (const RimEdge& rim : evidence.rims) weights[rim.node] += rim.length * detail;
    smoother.prepare(2.0 * detail, weights);

    // Strokes may run along a rim or square to it. A first solution tells which of the two is nearer.
    Lines lines = smoother.solve(targets);
    for (const RimEdge& rim : evidence.rims) {
        const double side = (rim.line * std::conj(lines[rim.node])).real() >= 0 ? 1 : -1;
        targets[rim.node] += side * rim.length * detail * rim.line;
    }
    lines = smoother.solve(targets);

    std::vector<Direction> field;
    field.reserve(count);
    for (Eigen::Index i = 0; i < count; ++i) {
        const glm::vec3 normal = proxy.nodes[i].normal;
        const glm::vec3 tangent = anyTangent(normal);
        const std::complex<float> root(std::sqrt(unit(lines[i])));
        field.push_back({root.real() * tangent + root.imag() * glm::cross(normal, tangent),
                         static_cast<float>(std::abs(lines[i]))});
    }
    return field;
}

}  // namespace tamiss

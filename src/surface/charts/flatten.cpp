#include "surface/charts/flatten.hpp"

#include <Eigen/SparseCholesky>
#include <glm/exponential.hpp>
#include <glm/matrix.hpp>

#include <algorithm>

namespace tamiss {
namespace {

/// Lines that fan out cannot keep both their direction and their spacing. The level of detail evens out the
/// spacing anyway, so the scales along and across are left free: solving alternates with rescaling.
constexpr int kFlatteningRounds = 10;
constexpr double kLargestScale = 3;

/// The largest ratio of the two scales. More would bend the angles of the crossing layers visibly.
constexpr double kLargestStretch = 1.4;

using Field = std::vector<glm::dvec2>;

struct Link {
    uint32_t from;
    uint32_t to;
    glm::dvec2 step;
    double turn;  ///< Of the field, in radians.
    double stiffness;
};

std::vector<Link> linksOf(const Proxy& proxy, const Patch& patch) {
    std::vector<Link> links;
    for (uint32_t to = 0; to < patch.members.size(); ++to) {
        for (const uint32_t from : patch.links[to]) {
            if (from > to) continue;
            const PatchNode& a = patch.members[from];
            const PatchNode& b = patch.members[to];
            const glm::vec3 normal = proxy.nodes[b.node].normal;
            const glm::vec3 carried = transport(a.along, proxy.nodes[a.node].normal, normal);
            links.push_back({from, to, stepBetween(proxy, a, b),
                             glm::dot(glm::cross(carried, b.along), normal),
                             proxy.stiffness(a.node, b.node)});
        }
    }
    return links;
}

/// Finds the values whose changes along the links come nearest to those wanted.
class PoissonSolver {
public:
    PoissonSolver(const std::vector<Link>& links, size_t count) : links_(links) {
        std::vector<Eigen::Triplet<double>> entries;
        std::vector<double> diagonal(count, kAnchorWeight);
        for (const Link& link : links) {
            entries.emplace_back(link.to, link.from, -link.stiffness);
            diagonal[link.from] += link.stiffness;
            diagonal[link.to] += link.stiffness;
        }
        for (size_t i = 0; i < count; ++i) entries.emplace_back(i, i, diagonal[i]);
        Eigen::SparseMatrix<double> laplacian(count, count);
        laplacian.setFromTriplets(entries.begin(), entries.end());
        solver_.compute(laplacian);
    }

    template <typename Change>
    Field integrate(const Field& anchors, const Change& changeAlong) const {
        Eigen::MatrixX2d rightHandSide(anchors.size(), 2);
        for (Eigen::Index i = 0; i < rightHandSide.rows(); ++i)
            rightHandSide.row(i) << kAnchorWeight * anchors[i].x, kAnchorWeight * anchors[i].y;
        for (const Link& link : links_) {
            const glm::dvec2 weighted = link.stiffness * changeAlong(link);
            rightHandSide.row(link.to) += Eigen::RowVector2d(weighted.x, weighted.y);
            rightHandSide.row(link.from) -= Eigen::RowVector2d(weighted.x, weighted.y);
        }
        const Eigen::MatrixX2d solution = solver_.solve(rightHandSide);
        Field values(anchors.size());
        for (Eigen::Index i = 0; i < solution.rows(); ++i) values[i] = {solution(i, 0), solution(i, 1)};
        return values;
    }

private:
    /// Ties the solution to the anchors just enough to fix where it lies.
    static constexpr double kAnchorWeight = 1e-7;

    const std::vector<Link>& links_;
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> solver_;
};

/// The derivative, at each member, of something that changes along the links. Where all of a member's links
/// run one way, the prior, which is a diagonal, stands in for the other.
template <typename Change>
std::vector<glm::dmat2> fitDerivatives(const std::vector<Link>& links, const Field& priors,
                                       const Change& changeAlong) {
    constexpr double kPriorWeight = 0.05;
    std::vector<glm::dmat2> changes(priors.size(), glm::dmat2(0));
    std::vector<glm::dmat2> steps = changes;
    for (const Link& link : links) {
        const glm::dmat2 change = glm::outerProduct(link.stiffness * changeAlong(link), link.step);
        const glm::dmat2 step = glm::outerProduct(link.stiffness * link.step, link.step);
        for (const uint32_t end : {link.from, link.to}) {
            changes[end] += change;
            steps[end] += step;
        }
    }
    for (size_t i = 0; i < priors.size(); ++i) {
        const double weight = kPriorWeight * (steps[i][0][0] + steps[i][1][1]) + 1e-20;
        changes[i] = (changes[i] + weight * glm::dmat2(priors[i].x, 0, 0, priors[i].y)) *
                     glm::inverse(steps[i] + glm::dmat2(weight));
    }
    return changes;
}

/// Clamps the scales, and gives them a mean of 1 so that the patch cannot shrink away.
void limitScales(Field& scales) {
    double total = 0;
    for (glm::dvec2& scale : scales) {
        scale = glm::max(scale, 1e-3);  // A fold gives a negative scale.
        total += std::sqrt(scale.x * scale.y);
    }
    for (glm::dvec2& scale : scales) {
        const double size =
            std::clamp(std::sqrt(scale.x * scale.y) * static_cast<double>(scales.size()) / total,
                       1 / kLargestScale, kLargestScale);
        const double stretch = std::sqrt(std::clamp(scale.x / scale.y, 1 / kLargestStretch, kLargestStretch));
        scale = {size * stretch, size / stretch};
    }
}

/// In a map that keeps angles, the gradient of the scale's logarithm is that of the field's angle, turned by
/// a right angle (Ray, Li, Lévy, Sheffer and Alliez 2006, "Periodic Global Parameterization").
Field conformalScales(const std::vector<Link>& links, const PoissonSolver& poisson, size_t count) {
    const Field zeros(count, glm::dvec2(0));
    const std::vector<glm::dmat2> turning =
        fitDerivatives(links, zeros, [](const Link& link) { return glm::dvec2(link.turn); });
    Field scales = poisson.integrate(zeros, [&](const Link& link) {
        return (turning[link.from] + turning[link.to]) * glm::dvec2(link.step.y, -link.step.x) / 2.0;
    });
    // The logarithm runs away at a singularity.
    for (glm::dvec2& scale : scales) scale = glm::exp(glm::clamp(scale, -2.0, 2.0));
    return scales;
}

}  // namespace

void flatten(const Proxy& proxy, Patch& patch) {
    const size_t count = patch.members.size();
    const std::vector<Link> links = linksOf(proxy, patch);
    if (links.empty()) return;
    const PoissonSolver poisson(links, count);
    Field guesses;
    for (const PatchNode& member : patch.members) guesses.emplace_back(member.uv);

    Field scales = conformalScales(links, poisson, count);
    Field uvs;
    std::vector<glm::dmat2> derivatives;
    for (int round = 0; round < kFlatteningRounds; ++round) {
        for (size_t i = 0; i < derivatives.size(); ++i)
            scales[i] = {derivatives[i][0][0], derivatives[i][1][1]};
        limitScales(scales);
        uvs = poisson.integrate(guesses, [&](const Link& link) {
            return (scales[link.from] + scales[link.to]) / 2.0 * link.step;
        });
        derivatives =
            fitDerivatives(links, scales, [&](const Link& link) { return uvs[link.to] - uvs[link.from]; });
    }
    for (size_t i = 0; i < count; ++i) {
        const glm::dmat2 diagonal(scales[i].x, 0, 0, scales[i].y);
        // A derivative that has lost nine tenths of its area is too near singular to invert.
        const bool folds = glm::determinant(derivatives[i]) < 0.1 * glm::determinant(diagonal);
        patch.members[i].uvFromStep = folds ? diagonal : derivatives[i];
        patch.members[i].uv = uvs[i];
    }
}

}  // namespace tamiss

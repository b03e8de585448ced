#include "surface/flatten.hpp"

#include <Eigen/SparseCholesky>
#include <glm/matrix.hpp>

#include <algorithm>

namespace tamiss {
namespace {

/// Lines that fan out cannot keep both their direction and their spacing. The level of detail evens out the
/// spacing anyway, so each node's scale is left free: rounds of solving alternate with rounds of rescaling.
constexpr int kRounds = 10;
constexpr double kLargestScale = 3;

/// Ties the solution to the first guess just enough to fix where it lies.
constexpr double kAnchorWeight = 1e-4;

using Uvs = Eigen::Matrix<double, Eigen::Dynamic, 2>;

struct Link {
    uint32_t from;
    uint32_t to;
    glm::dvec2 step;
    double weight;

    glm::dvec2 change(const Uvs& uvs) const { return {uvs(to, 0) - uvs(from, 0), uvs(to, 1) - uvs(from, 1)}; }
};

/// `place` is scratch space: kNone for every node, before and after.
std::vector<Link> linksOf(const Proxy& proxy, const Patch& patch, std::vector<uint32_t>& place) {
    std::vector<Link> links;
    for (uint32_t to = 0; to < patch.size(); ++to) {
        for (const uint32_t neighbour : proxy.neighbours[patch[to].node]) {
            const uint32_t from = place[neighbour];
            if (from == kNone) continue;
            const glm::dvec2 step = stepBetween(proxy, patch[from], patch[to]);
            links.push_back({from, to, step, 1 / (glm::dot(step, step) + 1e-6)});
        }
        place[patch[to].node] = to;
    }
    for (const PatchNode& member : patch) place[member.node] = kNone;
    return links;
}

Eigen::SparseMatrix<double> anchoredLaplacian(const std::vector<Link>& links, Eigen::Index count) {
    std::vector<Eigen::Triplet<double>> entries;
    std::vector<double> diagonal(count, kAnchorWeight);
    for (const Link& link : links) {
        entries.emplace_back(link.to, link.from, -link.weight);
        diagonal[link.from] += link.weight;
        diagonal[link.to] += link.weight;
    }
    for (Eigen::Index i = 0; i < count; ++i) entries.emplace_back(i, i, diagonal[i]);
    Eigen::SparseMatrix<double> laplacian(count, count);
    laplacian.setFromTriplets(entries.begin(), entries.end());
    return laplacian;
}

/// The scale that best explains the uv round each node, with a mean of 1 so that the patch cannot shrink
/// away.
Eigen::ArrayXd fitScales(const std::vector<Link>& links, const Uvs& uvs) {
    Eigen::ArrayXd stretched = Eigen::ArrayXd::Constant(uvs.rows(), 1e-6);
    Eigen::ArrayXd unstretched = stretched;
    for (const Link& link : links) {
        for (const uint32_t end : {link.from, link.to}) {
            stretched[end] += link.weight * glm::dot(link.change(uvs), link.step);
            unstretched[end] += link.weight * glm::dot(link.step, link.step);
        }
    }
    const Eigen::ArrayXd scales = (stretched / unstretched).max(1e-3);
    return (scales / scales.mean()).max(1 / kLargestScale).min(kLargestScale);
}

void fitDerivatives(const std::vector<Link>& links, const Uvs& uvs, const Eigen::ArrayXd& scales,
                    Patch& patch) {
    // Where all of a node's links run one way, the plain scale stands in for the other.
    constexpr double kPrior = 0.02;
    std::vector<glm::dmat2> changes(patch.size(), glm::dmat2(0));
    std::vector<glm::dmat2> steps(patch.size(), glm::dmat2(kPrior));
    for (const Link& link : links) {
        for (const uint32_t end : {link.from, link.to}) {
            changes[end] += link.weight * glm::outerProduct(link.change(uvs), link.step);
            steps[end] += link.weight * glm::outerProduct(link.step, link.step);
        }
    }
    for (uint32_t i = 0; i < patch.size(); ++i) {
        const glm::dmat2 plain(scales[i]);
        const glm::dmat2 fitted = (changes[i] + kPrior * plain) * glm::inverse(steps[i]);
        const bool folds = glm::determinant(fitted) < 0.1 * glm::determinant(plain);
        patch[i].uvFromStep = folds ? plain : fitted;
        patch[i].uv = {uvs(i, 0), uvs(i, 1)};
    }
}

void flatten(const std::vector<Link>& links, Patch& patch) {
    const auto count = static_cast<Eigen::Index>(patch.size());
    const Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> solver(anchoredLaplacian(links, count));
    Uvs anchors(count, 2);
    for (Eigen::Index i = 0; i < count; ++i) anchors.row(i) << patch[i].uv.x, patch[i].uv.y;

    Uvs uvs;
    Eigen::ArrayXd scales = Eigen::ArrayXd::Ones(count);
    for (int round = 0; round < kRounds; ++round) {
        Uvs pulls = kAnchorWeight * anchors;
        for (const Link& link : links) {
            const glm::dvec2 pull = link.weight * (scales[link.from] + scales[link.to]) / 2 * link.step;
            pulls.row(link.to) += Eigen::RowVector2d(pull.x, pull.y);
            pulls.row(link.from) -= Eigen::RowVector2d(pull.x, pull.y);
        }
        uvs = solver.solve(pulls);
        scales = fitScales(links, uvs);
    }
    fitDerivatives(links, uvs, scales, patch);
}

}  // namespace

void flattenPatches(const Proxy& proxy, std::vector<Patch>& patches) {
    std::vector<uint32_t> place(proxy.nodes.size(), kNone);
    for (Patch& patch : patches) {
        if (!patch.empty()) flatten(linksOf(proxy, patch, place), patch);
    }
}

}  // namespace tamiss

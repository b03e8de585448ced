#include "surface/field/direction_field.hpp"

#include <Eigen/SparseCholesky>
#include <glm/common.hpp>

#include "surface/field/curvature.hpp"

namespace tamiss {
namespace {

// Distances over which things are averaged, as multiples of `detail`, which is surface.feature_size.
constexpr float kFineReach = 0.25F;
constexpr float kFormReach = 0.8F;
constexpr float kGuideReach = 3;
constexpr float kCrossReach = 1;

// Weights of the alignment terms, for each unit of area. A rim counts like a band of this width.
constexpr float kNarrowWeight = 2;
constexpr float kHorizontalWeight = 0.1F;
constexpr float kRimWidth = 0.08F;

/// How firmly the guide keeps its last direction against the line alignment, in each round of diffusion.
constexpr float kInertia = 0.8F;
constexpr int kRounds = 16;

/// The principal directions steer the guide only gently: they would keep singularities from cancelling.
constexpr float kPrincipalShare = 0.4F;

/// How firmly the guide holds a line against a pronounced principal direction, whose weight is 1.
constexpr float kGuideWeight = 0.25F;

/// Curvature below this, in inverse model radii, says little about the form.
constexpr float kFaintCurvature = 0.8F;

/// From 0 on a flat surface to 1 where it is clearly curved.
float significance(float curvature) {
    return curvature * curvature / (curvature * curvature + kFaintCurvature * kFaintCurvature);
}

/// How well a stroke that bends so much shows the form. Hollows are better drawn along than across,
/// so they count half. The steps fade out radii under about a tenth of the model's, or a third for hollows.
float roundness(float curvature) {
    return curvature > 0 ? significance(curvature) * (1 - glm::smoothstep(7.0F, 12.0F, curvature))
                         : 0.5F * significance(curvature) * (1 - glm::smoothstep(2.0F, 5.0F, -curvature));
}

/// Whether a stroke that bends so much is cut to a stub, as across a moulding, a groove or a thin limb.
/// It takes over at the curvatures at which `roundness` fades out.
float narrowness(float curvature) {
    return curvature > 0 ? glm::smoothstep(7.0F, 16.0F, curvature) : glm::smoothstep(4.0F, 14.0F, -curvature);
}

/// Along a wire the error of the lesser curvature would itself count as narrow, so both are scaled down.
Curvature limited(const Curvature& curvature) {
    constexpr float kTightest = 60;
    const float scale = kTightest / std::max({curvature.greatest(), -curvature.least(), kTightest});
    return {scale * curvature.sum, scale * curvature.difference};
}

/// The directions to align with at each node. Each has its weight as its magnitude.
struct Alignment {
    std::vector<Line> lines;      ///< A line field: one direction is wanted, and not the one across it.
    std::vector<Line> principal;  ///< A cross field: either principal direction will do.
    std::vector<Line> rims;       ///< A cross field too: along a rim, or square to it.
};

Alignment alignmentOf(const RegionMesh& mesh, const Proxy& proxy, const LineGraph& graph,
                      std::span<const Rim> rims, float detail) {
    const std::vector<Curvature> measured = measureCurvature(mesh, proxy, graph);
    const std::vector<Curvature> fine = smoothCurvature(measured, proxy, graph, kFineReach * detail);
    const std::vector<Curvature> form = smoothCurvature(measured, proxy, graph, kFormReach * detail);

    Alignment alignment{.rims = std::vector<Line>(proxy.nodes.size())};
    for (uint32_t i = 0; i < proxy.nodes.size(); ++i) {
        const Line round =
            (roundness(form[i].greatest()) - roundness(form[i].least())) * unit(form[i].difference);
        const Curvature tight = limited(fine[i]);
        const Line narrow =
            (narrowness(tight.greatest()) - narrowness(tight.least())) * unit(tight.difference);
        const float area = proxy.nodes[i].area;
        alignment.lines.push_back(
            area * (round - kNarrowWeight * narrow - kHorizontalWeight * graph.lineOf(i, kUp)));
        alignment.principal.push_back(area * significance(std::abs(form[i].difference)) *
                                      unit(form[i].difference));
    }
    std::vector<Line> crosses(proxy.nodes.size());  // exp(4ia), so that edges at right angles agree
    for (const auto& [vertex, edge] : rims) {
        const uint32_t node = proxy.nodeOf[vertex];
        if (node == kNone) continue;
        const Line line = unit(graph.lineOf(node, edge));
        alignment.lines[node] += kRimWidth * glm::length(edge) * line;
        crosses[node] += detail * glm::length(edge) * line * line;
    }
    for (size_t i = 0; i < crosses.size(); ++i)
        alignment.rims[i] = std::abs(crosses[i]) * std::sqrt(unit(crosses[i]));
    return alignment;
}

/// The term that aligns `line` with the nearer arm of a cross. It vanishes midway between the arms.
Line nearerArm(Line cross, Line line) {
    return cross * (unit(cross) * std::conj(line)).real();
}

/// The line alignment, diffused widely. Diffusing and normalising the field again and again (Merriman, Bence
/// and Osher 1992) makes it decide where directions clash, and lets singularities that lie close together
/// cancel.
std::vector<Line> findGuide(const Proxy& proxy, const LineGraph& graph, const Alignment& alignment,
                            float reach) {
    using Complex = std::complex<double>;
    const auto count = static_cast<Eigen::Index>(proxy.nodes.size());
    // The lower triangle of mass / reach^2 + the connection Laplacian, kept definite where nodes have no
    // area.
    std::vector<Eigen::Triplet<Complex>> entries;
    for (uint32_t i = 0; i < count; ++i) {
        double diagonal = proxy.nodes[i].area / (reach * reach) + 1e-6;
        for (const LineGraph::Link& link : graph.links[i]) {
            diagonal += link.stiffness;
            if (link.node < i) entries.emplace_back(i, link.node, -link.stiffness * link.transport);
        }
        entries.emplace_back(i, i, diagonal);
    }
    Eigen::SparseMatrix<Complex> energyMatrix(count, count);
    energyMatrix.setFromTriplets(entries.begin(), entries.end());
    const Eigen::SimplicialLDLT<Eigen::SparseMatrix<Complex>> solver(energyMatrix);

    std::vector<Line> guide(count);
    Eigen::VectorXcd rightHandSide(count);
    for (int round = 0; round < kRounds; ++round) {
        for (Eigen::Index i = 0; i < count; ++i) {
            const Line last = round == 0 ? 0 : unit(guide[i]);
            const Line kept = proxy.nodes[i].area * last +
                              kPrincipalShare * nearerArm(alignment.principal[i], last) +
                              nearerArm(alignment.rims[i], last);
            rightHandSide[i] = (alignment.lines[i] + kInertia * kept) / (reach * reach);
        }
        const Eigen::VectorXcd lines = solver.solve(rightHandSide);
        for (Eigen::Index i = 0; i < count; ++i) guide[i] = lines[i];
    }
    return guide;
}

/// Turns each line a little, towards the nearer of the principal directions and along or square to a rim.
std::vector<Line> alignToCrosses(const Proxy& proxy, const LineGraph& graph, const Alignment& alignment,
                                 const std::vector<Line>& guide, float reach) {
    constexpr int kSweeps = 30;
    std::vector<Line> lines(guide.size());
    std::ranges::transform(guide, lines.begin(), unit);
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
        for (size_t i = 0; i < lines.size(); ++i) {
            Line sum = kGuideWeight * proxy.nodes[i].area * unit(guide[i]) +
                       nearerArm(alignment.principal[i], lines[i]) + nearerArm(alignment.rims[i], lines[i]);
            for (const LineGraph::Link& link : graph.links[i])
                sum += reach * reach * link.stiffness * link.transport * lines[link.node];
            lines[i] = unit(sum);
        }
    }
    return lines;
}

}  // namespace

std::vector<Direction> solveDirectionField(const RegionMesh& mesh, const Proxy& proxy,
                                           std::span<const Rim> rims, float detail) {
    if (proxy.nodes.empty()) return {};
    const LineGraph graph(proxy);
    const Alignment alignment = alignmentOf(mesh, proxy, graph, rims, detail);
    const std::vector<Line> guide = findGuide(proxy, graph, alignment, kGuideReach * detail);
    const std::vector<Line> lines = alignToCrosses(proxy, graph, alignment, guide, kCrossReach * detail);

    std::vector<Direction> field;
    field.reserve(lines.size());
    for (uint32_t i = 0; i < lines.size(); ++i)
        field.push_back({graph.vectorOf(i, lines[i]), std::abs(guide[i])});
    return field;
}

}  // namespace tamiss

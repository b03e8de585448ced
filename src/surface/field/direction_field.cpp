#include "surface/field/direction_field.hpp"

#include <Eigen/SparseCholesky>
#include <glm/common.hpp>

#include "surface/field/curvature.hpp"

namespace tamiss {
namespace {

// Distances over which things are averaged, as multiples of the setting `detail`.
constexpr float kFineReach = 0.25F;
constexpr float kFormReach = 0.8F;
constexpr float kGuideReach = 3;
constexpr float kSettleReach = 1;

// Votes, for each unit of area. A rim votes like a band of this width.
constexpr float kNarrowVote = 2;
constexpr float kLevelVote = 0.1F;
constexpr float kRimWidth = 0.08F;

/// How firmly the guide keeps its last direction against the votes, in each round of averaging.
constexpr float kInertia = 0.8F;
constexpr int kRounds = 16;

/// The principal directions steer the guide only gently: they would keep singularities from cancelling.
constexpr float kPrincipalShare = 0.4F;

/// How firmly the guide holds a line against a pronounced principal direction, which pulls with 1.
constexpr float kGuidePull = 0.25F;

/// Curvature below this, in inverse model radii, says little about the form.
constexpr float kFaintCurvature = 0.8F;

float significance(float curvature) {
    return curvature * curvature / (curvature * curvature + kFaintCurvature * kFaintCurvature);
}

/// How well a stroke that bends so much shows the form. Hollows are better drawn along than across.
float roundness(float curvature) {
    return curvature > 0 ? significance(curvature) * (1 - glm::smoothstep(7.0F, 12.0F, curvature))
                         : 0.5F * significance(curvature) * (1 - glm::smoothstep(2.0F, 5.0F, -curvature));
}

/// Whether a stroke that bends so much is cut to a stub, as across a moulding, a groove or a thin limb.
float narrowness(float curvature) {
    return curvature > 0 ? glm::smoothstep(7.0F, 16.0F, curvature) : glm::smoothstep(4.0F, 14.0F, -curvature);
}

/// The lines that nodes ask for, times how strongly they do.
struct Wishes {
    std::vector<Line> votes;      ///< For one line rather than the one across it.
    std::vector<Line> principal;  ///< For either of the two.
    std::vector<Line> rims;       ///< Likewise.
};

Wishes gatherWishes(const RegionMesh& mesh, const Proxy& proxy, const LineGraph& graph,
                    std::span<const Rim> rims, float detail) {
    const std::vector<Curvature> measured = measureCurvature(mesh, proxy, graph);
    const std::vector<Curvature> fine = smoothCurvature(measured, proxy, graph, kFineReach * detail);
    const std::vector<Curvature> form = smoothCurvature(measured, proxy, graph, kFormReach * detail);

    Wishes wishes{.rims = std::vector<Line>(proxy.nodes.size())};
    for (uint32_t i = 0; i < proxy.nodes.size(); ++i) {
        const Line round =
            (roundness(form[i].greatest()) - roundness(form[i].least())) * unit(form[i].difference);
        const Line narrow =
            (narrowness(fine[i].greatest()) - narrowness(fine[i].least())) * unit(fine[i].difference);
        const float area = proxy.nodes[i].area;
        wishes.votes.push_back(area * (round - kNarrowVote * narrow - kLevelVote * graph.lineOf(i, kUp)));
        wishes.principal.push_back(area * significance(std::abs(form[i].difference)) *
                                   unit(form[i].difference));
    }
    std::vector<Line> crosses(proxy.nodes.size());  // exp(4ia), so that edges at right angles agree
    for (const auto& [vertex, edge] : rims) {
        const uint32_t node = proxy.nodeOf[vertex];
        if (node == kNone) continue;
        const Line line = unit(graph.lineOf(node, edge));
        wishes.votes[node] += kRimWidth * glm::length(edge) * line;
        crosses[node] += detail * glm::length(edge) * line * line;
    }
    for (size_t i = 0; i < crosses.size(); ++i)
        wishes.rims[i] = std::abs(crosses[i]) * std::sqrt(unit(crosses[i]));
    return wishes;
}

/// The pull on a line towards the wish or the line across it, whichever is nearer.
Line pullOfNearer(Line wish, Line line) {
    return wish * (unit(wish) * std::conj(line)).real();
}

/// The votes, averaged widely. Averaging the unit field again and again (Merriman, Bence and Osher 1992)
/// makes it decide where votes clash, and lets singularities that lie close together cancel.
std::vector<Line> findGuide(const Proxy& proxy, const LineGraph& graph, const Wishes& wishes, float reach) {
    using Complex = std::complex<double>;
    const auto count = static_cast<Eigen::Index>(proxy.nodes.size());
    std::vector<Eigen::Triplet<Complex>> entries;
    for (uint32_t i = 0; i < count; ++i) {
        double diagonal = proxy.nodes[i].area / (reach * reach) + 1e-6;
        for (const LineGraph::Link& link : graph.links[i]) {
            diagonal += link.stiffness;
            if (link.node < i) entries.emplace_back(i, link.node, -link.stiffness * link.turn);
        }
        entries.emplace_back(i, i, diagonal);
    }
    Eigen::SparseMatrix<Complex> lower(count, count);
    lower.setFromTriplets(entries.begin(), entries.end());
    const Eigen::SimplicialLDLT<Eigen::SparseMatrix<Complex>> solver(lower);

    std::vector<Line> guide(count);
    Eigen::VectorXcd pulls(count);
    for (int round = 0; round < kRounds; ++round) {
        for (Eigen::Index i = 0; i < count; ++i) {
            const Line last = round == 0 ? 0 : unit(guide[i]);
            const Line kept = proxy.nodes[i].area * last +
                              kPrincipalShare * pullOfNearer(wishes.principal[i], last) +
                              pullOfNearer(wishes.rims[i], last);
            pulls[i] = (wishes.votes[i] + kInertia * kept) / (reach * reach);
        }
        const Eigen::VectorXcd lines = solver.solve(pulls);
        for (Eigen::Index i = 0; i < count; ++i) guide[i] = lines[i];
    }
    return guide;
}

/// Turns each line a little, towards the nearer of the principal directions and along or square to a rim.
std::vector<Line> settle(const Proxy& proxy, const LineGraph& graph, const Wishes& wishes,
                         const std::vector<Line>& guide, float reach) {
    constexpr int kSweeps = 30;
    std::vector<Line> lines(guide.size());
    std::ranges::transform(guide, lines.begin(), unit);
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
        for (size_t i = 0; i < lines.size(); ++i) {
            Line sum = kGuidePull * proxy.nodes[i].area * unit(guide[i]) +
                       pullOfNearer(wishes.principal[i], lines[i]) + pullOfNearer(wishes.rims[i], lines[i]);
            for (const LineGraph::Link& link : graph.links[i])
                sum += reach * reach * link.stiffness * link.turn * lines[link.node];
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
    const Wishes wishes = gatherWishes(mesh, proxy, graph, rims, detail);
    const std::vector<Line> guide = findGuide(proxy, graph, wishes, kGuideReach * detail);
    const std::vector<Line> lines = settle(proxy, graph, wishes, guide, kSettleReach * detail);

    std::vector<Direction> field;
    field.reserve(lines.size());
    for (uint32_t i = 0; i < lines.size(); ++i)
        field.push_back({graph.vectorOf(i, lines[i]), std::abs(guide[i])});
    return field;
}

}  // namespace tamiss

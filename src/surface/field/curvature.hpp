// Principal curvatures at the nodes of the proxy, in inverse model radii. Convex is positive.
#pragma once

#include "surface/field/line_graph.hpp"

namespace tamiss {

struct Curvature {
    float sum = 0;    ///< k1 + k2
    Line difference;  ///< k1 - k2, times the direction of k1.

    float greatest() const { return (sum + std::abs(difference)) / 2; }
    float least() const { return (sum - std::abs(difference)) / 2; }
};

std::vector<Curvature> measureCurvature(const RegionMesh& mesh, const Proxy& proxy, const LineGraph& graph);

/// Averages over about the distance `reach`, so that smaller bumps cancel out.
std::vector<Curvature> smoothCurvature(const std::vector<Curvature>& measured, const Proxy& proxy,
                                       const LineGraph& graph, float reach);

}  // namespace tamiss

#include "lines/line_search.hpp"

#include "base/parallel.hpp"
#include "lines/feature_lines.hpp"
#include "lines/folds.hpp"
#include "lines/glints.hpp"
#include "lines/material_borders.hpp"
#include "lines/texture_edges.hpp"

namespace tamiss {
namespace {

Surface outlinesOf(const Surface& surface) {
    Surface kept;
    kept.prototypes = surface.prototypes;
    kept.outlineMeshes = surface.outlineMeshes;
    kept.instances = surface.instances;
    kept.textureSet = surface.textureSet;
    kept.motion = surface.motion;
    return kept;
}

}  // namespace

LineSearch::LineSearch(const Surface& surface) : firstPose_(outlinesOf(surface)) {}

void LineSearch::start(const LineSorts& wanted) {
    LineSorts fresh;
    for (const LineSort sort : wanted) {
        if (!isStarted_[static_cast<size_t>(sort)]) fresh.add(sort);
    }
    if (fresh.empty()) return;
    wait();
    running_ = std::async([this, fresh] { findAll(fresh); });
    for (const LineSort sort : fresh) isStarted_[static_cast<size_t>(sort)] = true;
}

void LineSearch::wait() {
    try {
        if (running_.valid()) running_.get();
    } catch (...) {
        isStarted_ = {};  // so that no later frame takes a failure for a model without lines
        throw;
    }
}

LineSources LineSearch::take(LineSort sort) {
    wait();
    return std::move(found_[static_cast<size_t>(sort)]);
}

std::optional<IntersectionFinder>& LineSearch::intersections() {
    wait();
    return intersections_;
}

void LineSearch::findAll(const LineSorts& sorts) {
    LineSorts plain;
    LineSorts curved;
    for (const LineSort sort : sorts)
        (sort == LineSort::Folds || sort == LineSort::Suggestive ? curved : plain).add(sort);
    std::vector<Curvatures> curvatures(curved.empty() ? 0 : firstPose_.prototypes.size());
    const auto findEach = [&](const LineSorts& some, std::span<const Curvatures> measured) {
        forEachInParallel(some.size(), [&](size_t i) {
            if (some[i] == LineSort::Intersections) intersections_.emplace(firstPose_);
            found_[static_cast<size_t>(some[i])] = find(some[i], measured);
        });
    };
    inParallel([&] { findEach(plain, {}); },
               [&] {
                   forEachInParallel(curvatures.size(), [&](size_t p) {
                       curvatures[p] = measureCurvatures(firstPose_.outlineMeshes[p]);
                   });
                   findEach(curved, curvatures);
               });
}

LineSources LineSearch::find(LineSort sort, std::span<const Curvatures> curvatures) const {
    if (sort == LineSort::Intersections || sort == LineSort::Section) return {};  // they belong to a pose
    if (sort == LineSort::Contours) return LineSources::ofContours(firstPose_);
    if (sort == LineSort::BuriedContours) return LineSources::ofBuriedContours(firstPose_);
    if (sort == LineSort::Suggestive) return LineSources::ofSuggestiveContours(firstPose_, curvatures);
    if (sort == LineSort::Materials) {
        std::vector<std::vector<MeshLine>> textureEdges = findTextureEdges(firstPose_);
        return LineSources::ofLines(firstPose_, [&](uint32_t prototype) {
            std::vector<MeshLine> lines = findMaterialBorders(firstPose_, prototype);
            std::ranges::move(textureEdges.at(prototype), std::back_inserter(lines));
            return lines;
        });
    }
    return LineSources::ofLines(firstPose_, [&](uint32_t prototype) -> std::vector<MeshLine> {
        const OutlineMesh& mesh = firstPose_.outlineMeshes[prototype];
        switch (sort) {
            case LineSort::Features: return chainFeatureLines(mesh);
            case LineSort::Glints:
                return firstPose_.prototypes[prototype].solidity == Solidity::Glass ? findGlints(mesh)
                                                                                    : std::vector<MeshLine>();
            case LineSort::Folds: return findFolds(mesh, curvatures[prototype].forFolds);
            default: return {};
        }
    });
}

}  // namespace tamiss

// Finds the materials of inverted hulls: copies of a model, a little larger and turned inside out.
#include <algorithm>
#include <optional>

#include "scene/solids/rays.hpp"
#include "scene/solids/steps.hpp"

namespace tamiss::solids {
namespace {

/// The trick needs back faces culled. Where the format cannot say so, the hull is at least black.
bool suitsHull(const Material& material) {
    constexpr float kBlack = 0.05F;
    return !material.doubleSided || std::max({material.color.r, material.color.g, material.color.b}) < kBlack;
}

/// A hull's front faces the front of another material, closely, and its back is in the open.
bool fitsLikeHull(const Scene& scene, const Piece& hull, const Pieces& pieces, const RayCaster& rays) {
    constexpr int kRays = 256;
    constexpr double kWidestGap = 0.15;  // in radii of what it wraps
    Random random(1);
    int fitting = 0;
    int exposed = 0;
    for (const SurfacePoint& point : scatterOver(scene, hull, kRays, random)) {
        const std::optional<RayHit> hit = rays.cast(point.position, point.normal);
        if (hit && hit->cosine > 0.7F &&
            &materialOf(scene, hit->instance) != &materialOf(scene, point.instance) &&
            hit->distance < kWidestGap * pieces.all()[hit->piece].box.radius())
            ++fitting;
        if (!rays.cast(point.position, diffuseDirection(-point.normal, random))) ++exposed;
    }
    return fitting > 0.5 * kRays && exposed > 0.1 * kRays;
}

}  // namespace

bool leaveOutToonHulls(Scene& scene, const Pieces& pieces, const Report& note) {
    struct Candidate {
        std::vector<Patch> patches;
        double inwardArea = 0;
        double outwardArea = 0;
    };
    std::map<const Material*, Candidate> candidates;
    for (const Piece& piece : pieces.all()) {
        for (const Patch& patch : piece.patches) {
            const Material& material = materialOf(scene, patch.instance);
            if (scene.materials.size() == 1 || !suitsHull(material)) continue;
            Candidate& candidate = candidates[&material];
            candidate.patches.push_back(patch);
            const Piece alone = pieceOf(scene, {patch});
            if (alone.bulge() < 0) candidate.inwardArea += alone.area;
            if (alone.bulge() > 0) candidate.outwardArea += alone.area;
        }
    }

    std::optional<RayCaster> rays;
    Labels labels;
    size_t shown = pieces.triangles();
    for (auto& [material, candidate] : candidates) {
        if (candidate.inwardArea <= 2 * candidate.outwardArea) continue;
        if (!rays) rays.emplace(scene, pieces.all());
        const Piece hull = pieceOf(scene, std::move(candidate.patches));
        if (hull.triangles == shown || !fitsLikeHull(scene, hull, pieces, *rays)) continue;
        label(scene, hull.patches, 1, labels);
        shown -= hull.triangles;
    }
    leaveOut(scene, separate(scene, labels)[1], "toon outline", note);
    return !labels.empty();
}

}  // namespace tamiss::solids

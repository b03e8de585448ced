// Finds sheets such as a playing card, whose two sides coincide. Where only one side can be seen, as in a
// solid from SketchUp, repairing the mesh keeps that one.
#include <algorithm>

#include "scene/solids/rays.hpp"
#include "scene/solids/steps.hpp"

namespace tamiss::solids {
namespace {

/// Whether it has several materials, and faces that cancel out: no border, and yet no volume.
bool hasTwoFaces(const Scene& scene, const Piece& piece) {
    constexpr double kRounding = 1e-4;
    const auto material = [&](const Patch& patch) { return &materialOf(scene, patch.instance); };
    if (std::abs(piece.volume) >= kRounding * piece.area * piece.box.radius() ||
        std::ranges::adjacent_find(piece.patches, std::not_equal_to(), material) == piece.patches.end())
        return false;
    glm::dvec3 sum(0);
    forEachFace(scene, piece.patches, [&](const Face& face) { sum += areaVector(face); });
    return glm::length(sum) < kRounding * piece.area;
}

/// Whether most of it is in the open on both sides.
bool isSheet(const Scene& scene, const Piece& piece) {
    constexpr int kRays = 64;
    const RayCaster rays(scene, {&piece, 1});
    Random random(1);
    int open = 0;
    for (const SurfacePoint& point : scatterOver(scene, piece, kRays, random)) {
        if (!rays.cast(point.position, point.normal) && !rays.cast(point.position, -point.normal)) ++open;
    }
    return open > kRays / 2;
}

}  // namespace

bool splitTwoSidedSheets(Scene& scene, const Pieces& pieces, const Report& /*note*/) {
    Labels labels;
    for (const Piece& piece : pieces.all()) {
        const bool isSolid = std::ranges::all_of(piece.patches, [&](const Patch& patch) {
            return scene.meshes[scene.instances[patch.instance].mesh].solidity == Solidity::Solid;
        });
        if (isSolid && hasTwoFaces(scene, piece) && isSheet(scene, piece))
            label(scene, piece.patches, 1, labels);
    }
    setSolidity(scene, separate(scene, labels)[1], Solidity::FrontOnly);
    return !labels.empty();
}

}  // namespace tamiss::solids

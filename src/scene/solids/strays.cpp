// Finds the odd triangle or vertex that lies far from all the rest.
#include <algorithm>

#include "scene/solids/steps.hpp"

namespace tamiss::solids {
namespace {

/// Strays lie at least this many of the subject's radii from its centre.
constexpr double kStrayDistance = 5;

/// So does a stray vertex of the subject itself, which could otherwise be the tip of a mast.
constexpr double kSpikeDistance = 20;

std::vector<bool> nodesThatMove(const Animation& animation) {
    std::vector<bool> moves(animation.nodes.size());
    for (const Clip& clip : animation.clips) {
        for (const Channel& channel : clip.channels) moves[channel.node] = true;
    }
    for (size_t node = 0; node < moves.size(); ++node) {
        const uint32_t parent = animation.nodes[node].parent;
        if (parent != kNoNode && moves[parent]) moves[node] = true;
    }
    return moves;
}

/// A clip may bring such a piece in from afar.
bool anyMoves(const Scene& scene, std::span<const Patch> patches) {
    if (!scene.animation) return false;
    const std::vector<bool> moves = nodesThatMove(*scene.animation);
    return std::ranges::any_of(patches, [&](const Patch& patch) {
        const Instance& instance = scene.instances[patch.instance];
        const std::shared_ptr<const Deformer>& deformer = scene.meshes[instance.mesh].deformer;
        return (instance.node != kNoNode && moves[instance.node]) || (deformer && !deformer->bones.empty());
    });
}

/// The box that holds all but the outermost fiftieth of the corners on each side, and their median.
std::pair<Box, glm::vec3> bulkOf(const Scene& scene, const Pieces& pieces) {
    constexpr size_t kGlances = 2000;
    const size_t stride = pieces.triangles() / kGlances + 1;
    std::vector<glm::vec3> corners;
    size_t next = 0;
    for (const Piece& piece : pieces.all()) {
        for (const auto& [instance, triangles] : piece.patches) {
            for (; next < triangles.size(); next += stride)
                corners.push_back(faceOf(scene, scene.instances[instance],
                                         triangles[next])[static_cast<int>(corners.size() % 3)]);
            next -= triangles.size();
        }
    }
    Box bulk;
    glm::vec3 median(0);
    for (int axis = 0; axis < 3 && !corners.empty(); ++axis) {
        std::ranges::sort(corners, {}, [axis](const glm::vec3& corner) { return corner[axis]; });
        bulk.low[axis] = corners[corners.size() / 50][axis];
        bulk.high[axis] = corners[corners.size() - 1 - corners.size() / 50][axis];
        median[axis] = corners[corners.size() / 2][axis];
    }
    return {bulk, median};
}

bool isNegligibleBeside(const Piece& inner, size_t triangles, double area) {
    if (triangles <= 2) return inner.triangles >= 4 * triangles;
    if (area < 0.01 * inner.area) return triangles < inner.triangles;
    return area < inner.area && 50 * triangles <= inner.triangles;
}

/// The pieces beyond a wide gap, if they are next to nothing.
std::vector<Patch> findIsolated(const Pieces& pieces, const glm::vec3& middle) {
    std::vector<std::pair<double, const Piece*>> byDistance;
    for (const Piece& piece : pieces.all()) byDistance.emplace_back(piece.box.distanceTo(middle), &piece);
    std::ranges::sort(byDistance);
    Piece inner;
    std::vector<Patch> isolated;
    for (const auto& [distance, piece] : byDistance) {
        if (!isolated.empty() ||
            (distance > kStrayDistance * inner.box.radius() &&
             isNegligibleBeside(inner, pieces.triangles() - inner.triangles, pieces.area() - inner.area))) {
            isolated.insert(isolated.end(), piece->patches.begin(), piece->patches.end());
            continue;
        }
        inner.box.add(piece->box);
        inner.triangles += piece->triangles;
        inner.area += piece->area;
    }
    return isolated;
}

/// The few triangles that reach from the subject to a far vertex, as a damaged file has them.
std::vector<Patch> findSpikes(const Scene& scene, const Pieces& pieces, const Box& bulk) {
    const double reach = kSpikeDistance * bulk.radius();
    std::vector<Patch> spikes;
    for (const Piece& piece : pieces.all()) {
        if (bulk.distanceTo(piece.box.centre()) + piece.box.radius() < reach) continue;
        for (const auto& [instance, triangles] : piece.patches) {
            for (const uint32_t& t : triangles) {
                const Face face = faceOf(scene, scene.instances[instance], t);
                const auto [nearest, farthest] = std::minmax(
                    {bulk.distanceTo(face[0]), bulk.distanceTo(face[1]), bulk.distanceTo(face[2])});
                if (farthest <= reach) continue;
                // A triangle with a breadth, or one that lies wholly out there, is modelled.
                const bool isNeedle = glm::length(areaVector(face)) < bulk.radius() * farthest;
                if (!isNeedle || nearest > reach || 50 * (spikes.size() + 1) > pieces.triangles()) return {};
                spikes.push_back({instance, {&t, 1}});
            }
        }
    }
    return spikes;
}

}  // namespace

bool leaveOutStrays(Scene& scene, const Pieces& pieces, const Report& note) {
    const auto [bulk, middle] = bulkOf(scene, pieces);
    std::vector<Patch> strays = findIsolated(pieces, middle);
    if (strays.empty()) strays = findSpikes(scene, pieces, bulk);
    if (strays.empty() || anyMoves(scene, strays)) return false;
    Labels labels;
    label(scene, strays, 1, labels);
    leaveOut(scene, separate(scene, labels)[1], "far strays", note);
    return true;
}

}  // namespace tamiss::solids

// Finds walls whose backs are in the open and whose fronts face what they enclose.
#include <algorithm>

#include "base/disjoint_sets.hpp"
#include "scene/solids/rays.hpp"
#include "scene/solids/steps.hpp"

namespace tamiss::solids {
namespace {

constexpr size_t kMostWalls = 256;

/// What is seen from a surface, as areas.
struct Outlook {
    double area = 0;
    double sky = 0;
    double walls = 0;     ///< The fronts of walls, its own too.
    double contents = 0;  ///< The fronts of other things.
    double backs = 0;
    double skyBehind = 0;

    void add(const Outlook& other) {
        area += other.area;
        sky += other.sky;
        walls += other.walls;
        contents += other.contents;
        backs += other.backs;
        skyBehind += other.skyBehind;
    }

    bool isInsideOut() const { return skyBehind > 0.3 * area && skyBehind > sky + 0.2 * area; }
};

bool isOneSided(const Scene& scene, const Piece& piece) {
    return std::ranges::none_of(
        piece.patches, [&](const Patch& patch) { return materialOf(scene, patch.instance).doubleSided; });
}

/// An empty one is a mesh that is inside out by mistake. Where the file does not say that backs are unseen,
/// so may be one that its contents all but fill, or whose walls are wound any which way.
bool isRoom(const Outlook& seen, bool oneSided) {
    constexpr double kLeastContents = 0.003;
    if (!seen.isInsideOut() || seen.contents < kLeastContents * seen.area) return false;
    if (oneSided) return seen.backs < 0.4 * seen.area;
    return seen.backs < 0.15 * seen.area && seen.sky < 0.45 * seen.area && seen.walls > 0.3 * seen.area;
}

struct Wall {
    uint32_t piece;
    Outlook outlook;
    std::map<uint32_t, double> fronts;  ///< How much it sees of each piece's.
};

Wall lookFrom(const Scene& scene, const Piece& piece, uint32_t index, int count, const RayCaster& rays) {
    Wall wall{index};
    Random random(index);
    const double share = piece.area / count;
    for (const SurfacePoint& point : scatterOver(scene, piece, count, random)) {
        wall.outlook.area += share;
        const std::optional<RayHit> hit = rays.cast(point.position, diffuseDirection(point.normal, random));
        (!hit ? wall.outlook.sky : hit->isOnFront() ? wall.fronts[hit->piece] : wall.outlook.backs) += share;
        if (!rays.cast(point.position, diffuseDirection(-point.normal, random)))
            wall.outlook.skyBehind += share;
    }
    return wall;
}

/// By piece.
std::map<uint32_t, Wall> findInsideOutWalls(const Scene& scene, const std::vector<Piece>& pieces) {
    constexpr double kRays = 4096;
    constexpr double kFewestRays = 48;
    double total = 0;
    for (const Piece& piece : pieces) total += piece.area;
    std::optional<RayCaster> rays;
    std::map<uint32_t, Wall> walls;
    for (uint32_t p = 0; p < std::min(pieces.size(), kMostWalls); ++p) {
        const Piece& piece = pieces[p];
        const bool bulgesOut = piece.volume > 1e-3 * piece.area * piece.box.radius();
        if (bulgesOut || piece.area <= 5e-4 * total) continue;
        if (!rays) rays.emplace(scene, pieces);
        Wall wall =
            lookFrom(scene, piece, p, static_cast<int>(kFewestRays + kRays * piece.area / total), *rays);
        if (wall.outlook.isInsideOut()) walls.emplace(p, std::move(wall));
    }
    return walls;
}

}  // namespace

bool openRooms(Scene& scene, const Pieces& pieces, const Report& note) {
    if (pieces.all().size() < 2) return false;
    std::map<uint32_t, Wall> walls = findInsideOutWalls(scene, pieces.all());

    // Walls that face each other stand or fall together.
    DisjointSets rooms(kMostWalls);
    for (auto& [piece, wall] : walls) {
        for (const auto& [other, area] : wall.fronts) {
            const bool isWall = walls.contains(other);
            (isWall ? wall.outlook.walls : wall.outlook.contents) += area;
            if (isWall && area > 0.05 * wall.outlook.area) rooms.join(piece, other);
        }
    }
    std::map<uint32_t, Outlook> outlooks;
    for (const auto& [piece, wall] : walls) outlooks[rooms.find(piece)].add(wall.outlook);

    Labels labels;
    bool isGuess = false;
    for (const auto& [index, wall] : walls) {
        const Piece& piece = pieces.all()[index];
        if (!isRoom(outlooks[rooms.find(index)], isOneSided(scene, piece))) continue;
        isGuess = isGuess || !isOneSided(scene, piece);
        for (const Patch& patch : piece.patches) {
            if (scene.meshes[scene.instances[patch.instance].mesh].solidity == Solidity::Solid)
                label(scene, {&patch, 1}, 1, labels);
        }
    }
    setSolidity(scene, separate(scene, labels)[1], Solidity::FrontOnly);
    if (isGuess)
        note("walls that face inwards are drawn only from within; -D surface.solids=declared closes them");
    return !labels.empty();
}

}  // namespace tamiss::solids

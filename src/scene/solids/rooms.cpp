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
    double square = 0;  ///< Faces along an axis, as floors and most walls do.

    void add(const Outlook& other) {
        area += other.area;
        sky += other.sky;
        walls += other.walls;
        contents += other.contents;
        backs += other.backs;
        skyBehind += other.skyBehind;
        square += other.square;
    }

    bool isInsideOut() const { return skyBehind > 0.3 * area && skyBehind > sky + 0.2 * area; }
};

bool isOneSided(const Scene& scene, const Piece& piece) {
    return std::ranges::none_of(
        piece.patches, [&](const Patch& patch) { return materialOf(scene, patch.instance).doubleSided; });
}

/// An empty one is a mesh that is inside out by mistake.
bool isRoom(const Outlook& seen, bool oneSided, double sceneArea) {
    const auto share = [&](double area) { return area / seen.area; };
    // What a rounded shell holds must be more than the eyes of a head.
    const double leastContents = share(seen.square) > 0.3 ? 0.003 : 0.02;
    if (!seen.isInsideOut() || share(seen.contents) < leastContents) return false;
    if (oneSided) return share(seen.backs) < 0.4;
    // Where the file does not say that backs are unseen, it must be large, closed and wound all one way.
    return seen.area > 0.05 * sceneArea && share(seen.sky) < 0.45 && share(seen.walls) > 0.3 &&
           share(seen.backs) < 0.15 && seen.backs < seen.contents;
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
        if (glm::any(glm::greaterThan(glm::abs(point.normal), glm::vec3(0.99F))))
            wall.outlook.square += share;
        const std::optional<RayHit> hit = rays.cast(point.position, diffuseDirection(point.normal, random));
        (!hit ? wall.outlook.sky : hit->isOnFront() ? wall.fronts[hit->piece] : wall.outlook.backs) += share;
        if (!rays.cast(point.position, diffuseDirection(-point.normal, random)))
            wall.outlook.skyBehind += share;
    }
    return wall;
}

bool isPainted(const Scene& scene, uint32_t instance) {
    return materialOf(scene, instance).colorMap.image != kNoImage ||
           !scene.meshes[scene.instances[instance].mesh].colors.empty();
}

/// The area of level tops above a level floor, all in one piece. Where the floor has a hole under each, as in
/// a scan, the shape is also that of an inside-out block with pockets, so only a painted one counts.
double furnitureTops(const Scene& scene, const Piece& piece, const glm::vec3& up, const RayCaster& rays) {
    constexpr int kPoints = 2048;
    const float height = std::abs(glm::dot(piece.box.size(), up));
    const float bottom = glm::dot(piece.box.centre(), up) - height / 2;
    Random random(1);
    Box floor;
    int floorPoints = 0;
    std::vector<SurfacePoint> raised;
    for (const SurfacePoint& point : scatterOver(scene, piece, kPoints, random)) {
        const float level = (glm::dot(point.position, up) - bottom) / height;
        if (glm::dot(point.normal, up) < 0.95F) continue;
        if (level < 0.05F) {
            floor.add(point.position + (1 - level) * height * up);
            floor.add(point.position);
            ++floorPoints;
        } else if (level > 0.1F && level < 0.8F) {
            raised.push_back(point);
        }
    }
    if (floorPoints < kPoints / 10) return 0;
    const auto tops = std::ranges::count_if(raised, [&](const SurfacePoint& point) {
        // Eaves and ledges reach beyond the floor.
        if (floor.distanceTo(point.position) > 0) return false;
        const std::optional<RayHit> below = rays.cast(point.position, -up);
        if (!below) return isPainted(scene, point.instance);
        return std::abs(glm::dot(point.position, up) - below->distance - bottom) < 1e-3F * height;
    });
    return tops < kPoints / 200 ? 0 : piece.area * static_cast<double>(tops) / kPoints;
}

/// What is welded to a room is no piece of its own. The up axis is yet to be guessed.
double weldedContents(const Scene& scene, const Piece& piece, const RayCaster& rays) {
    constexpr double kFacesPerTop = 5;
    const double tops = furnitureTops(scene, piece, scene.up, rays);
    return kFacesPerTop *
           (tops > 0 || scene.upIsDeclared ? tops : furnitureTops(scene, piece, {0, 0, 1}, rays));
}

/// By piece.
std::map<uint32_t, Wall> findInsideOutWalls(const Scene& scene, const std::vector<Piece>& pieces,
                                            double total) {
    constexpr double kRays = 4096;
    constexpr double kFewestRays = 48;
    std::optional<RayCaster> rays;
    std::map<uint32_t, Wall> walls;
    for (uint32_t p = 0; p < std::min(pieces.size(), kMostWalls); ++p) {
        const Piece& piece = pieces[p];
        if (piece.bulge() > 0 || piece.area <= 5e-4 * total) continue;
        if (!rays) rays.emplace(scene, pieces);
        Wall wall =
            lookFrom(scene, piece, p, static_cast<int>(kFewestRays + kRays * piece.area / total), *rays);
        if (!wall.outlook.isInsideOut()) continue;
        if (piece.area > 0.5 * total) wall.outlook.contents += weldedContents(scene, piece, *rays);
        walls.emplace(p, std::move(wall));
    }
    return walls;
}

}  // namespace

bool openRooms(Scene& scene, const Pieces& pieces, const Report& note) {
    if (pieces.all().size() == 1 && pieces.all()[0].bulge() == 0) return false;
    std::map<uint32_t, Wall> walls = findInsideOutWalls(scene, pieces.all(), pieces.area());

    // Walls that face each other stand or fall together.
    DisjointSets rooms(kMostWalls);
    for (auto& [piece, wall] : walls) {
        for (const auto& [other, area] : wall.fronts) {
            // A small piece that is inside out is not looked from, but it is no furniture either.
            const bool isWall = walls.contains(other) || pieces.all()[other].bulge() < 0;
            (isWall ? wall.outlook.walls : wall.outlook.contents) += area;
            if (walls.contains(other) && area > 0.05 * wall.outlook.area) rooms.join(piece, other);
        }
    }
    std::map<uint32_t, Outlook> outlooks;
    for (const auto& [piece, wall] : walls) outlooks[rooms.find(piece)].add(wall.outlook);

    Labels labels;
    bool isGuess = false;
    for (const auto& [index, wall] : walls) {
        const Piece& piece = pieces.all()[index];
        if (!isRoom(outlooks[rooms.find(index)], isOneSided(scene, piece), pieces.area())) continue;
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

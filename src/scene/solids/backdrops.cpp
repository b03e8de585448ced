// Peels off, from the outside in, what is far larger than all the rest: skies and grounds.
#include <glm/mat4x4.hpp>
#include <glm/matrix.hpp>

#include <algorithm>

#include "scene/solids/steps.hpp"

namespace tamiss::solids {
namespace {

enum Backdrop : uint8_t { kSky = 1, kGround };

/// A subject this many times smaller than its backdrop is a speck.
constexpr double kBackdropRatio = 6;

/// A sky, a ground and the walls of a studio, each with some to spare.
constexpr size_t kMostBackdrops = 12;

/// What is left once the backdrops are gone.
struct Subject {
    Box box;
    size_t triangles = 0;
    double largestArea = 0;

    explicit Subject(std::span<const Piece* const> pieces) {
        for (const Piece* piece : pieces) {
            box.add(piece->box);
            triangles += piece->area > 0 ? piece->triangles : 0;
            largestArea = std::max(largestArea, piece->area);
        }
    }
};

/// A level plane, or a thin slab or gentle slope that is plainer than the subject and wider still. A door
/// with its handle, or a lid with its knob, is the model itself.
bool isGround(const Scene& scene, const Piece& piece, const Subject& subject) {
    glm::dvec3 largest(0);
    forEachFace(scene, piece.patches, [&](const Face& face) {
        if (glm::length(areaVector(face)) > glm::length(largest)) largest = areaVector(face);
    });
    glm::dvec3 normal(0);
    forEachFace(scene, piece.patches, [&](const Face& face) {
        const glm::dvec3 own = areaVector(face);
        const double along = glm::dot(own, largest);
        if (std::abs(along) > glm::length(own) * glm::length(largest) / 2) normal += glm::sign(along) * own;
    });
    if (glm::length(normal) <= 0.85 * piece.area) return false;
    normal = glm::normalize(normal);
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    forEachFace(scene, piece.patches, [&](const Face& face) {
        const glm::dvec3 heights = normal * glm::dmat3(face);
        low = std::min({low, heights.x, heights.y, heights.z});
        high = std::max({high, heights.x, heights.y, heights.z});
    });
    const double radius = piece.box.radius();
    // A square has twice its radius squared as its area; a long strip or a fretwork has far less.
    if (piece.area < radius * radius / 2) return false;
    constexpr double kLevel = 0.99;
    const bool isLevel = std::abs(glm::dot(normal, glm::dvec3(scene.up))) > kLevel;
    if (high - low < 1e-3 * radius)
        return isLevel || (!scene.upIsDeclared && std::max(std::abs(normal.y), std::abs(normal.z)) > kLevel);
    return isLevel && high - low < 0.05 * radius && piece.triangles <= subject.triangles &&
           radius > 2 * kBackdropRatio * subject.box.radius();
}

/// Whether corners and centres of faces lie on one sphere, fitted by least squares.
bool isSpherical(const Scene& scene, const Piece& piece) {
    const auto forEachPoint = [&](const auto& visit) {
        forEachFace(scene, piece.patches, [&](const Face& face) {
            for (const glm::vec3& point : {face[0], centroid(face)})
                visit(glm::dvec3(point - piece.box.centre()) / piece.box.radius());
        });
    };
    glm::dmat4 products(0);
    glm::dvec4 sums(0);
    forEachPoint([&](const glm::dvec3& point) {
        const glm::dvec4 row(2.0 * point, 1);
        products += glm::outerProduct(row, row);
        sums += row * glm::dot(point, point);
    });
    const glm::dvec4 fit = glm::inverse(products) * sums;
    const glm::dvec3 centre(fit);
    const double radius = std::sqrt(fit.w + glm::dot(centre, centre));
    bool fits = radius < 1;
    forEachPoint([&](const glm::dvec3& point) {
        fits = fits && std::abs(glm::distance(point, centre) / radius - 1) < 0.06;
    });
    return fits;
}

/// A convex shell over the subject. One that faces outwards needs to look like a sky, or it is the model
/// itself.
bool isSky(const Scene& scene, const Piece& piece, const Subject& subject, bool isHuge) {
    const glm::vec3 centre = subject.box.centre();
    const bool isShell = std::abs(piece.volume) > 0.03 * piece.area * piece.box.radius();
    if (!isShell || piece.box.distanceTo(centre) > subject.box.radius()) return false;
    double inwardArea = 0;
    double solidAngle = 0;
    forEachFace(scene, piece.patches, [&](const Face& face) {
        // Van Oosterom and Strackee 1983.
        glm::dmat3 rays;
        for (int k = 0; k < 3; ++k) rays[k] = glm::normalize(glm::dvec3(face[k] - centre) + 1e-30);
        const double angle = 2 * std::atan2(glm::determinant(rays), 1 + glm::dot(rays[0], rays[1]) +
                                                                        glm::dot(rays[1], rays[2]) +
                                                                        glm::dot(rays[2], rays[0]));
        solidAngle += angle;
        if (angle < 0) inwardArea += glm::length(areaVector(face));
    });
    constexpr double kLeastSolidAngle = 5;  // A dome has about 2 pi.
    const bool facesIn = inwardArea > 0.97 * piece.area;
    const bool facesOut = inwardArea < 0.03 * piece.area;
    if (std::abs(solidAngle) < kLeastSolidAngle || !(facesIn || facesOut)) return false;

    const uint32_t instance = piece.patches[0].instance;
    if (isNamedLike(scene, scene.instances[instance],
                    {"skybox", "skydome", "skysphere", "sky_", "sky ", "hdri"}))
        return true;
    if (facesIn) return isHuge || isSpherical(scene, piece);
    // A globe may have a forgotten cube inside, but hardly a whole model.
    constexpr size_t kWholeModel = 200;
    const Material& material = materialOf(scene, instance);
    return isHuge && (material.unlit || glm::length(material.emission) > 0 ||
                      (subject.triangles >= kWholeModel && isSpherical(scene, piece)));
}

/// The kind of each of the first `count` pieces, if they are all backdrops to the others.
std::vector<Backdrop> backdropsAmong(const Scene& scene, std::span<const Piece* const> pieces, size_t count) {
    const Subject subject(pieces.subspan(count));
    // A fleck inside a shell is no subject.
    constexpr size_t kFewestTriangles = 8;
    if (subject.triangles < kFewestTriangles) return {};
    // Only a sky may be less than huge, but what lines a hollow ball is nearly as large as that.
    const bool areHuge = pieces[count - 1]->box.radius() > kBackdropRatio * subject.box.radius();
    if (!areHuge && (count > 1 || subject.largestArea > 0.6 * pieces[0]->area)) return {};

    std::vector<Backdrop> kinds;
    for (const Piece* piece : pieces.first(count)) {
        if (areHuge && isGround(scene, *piece, subject))
            kinds.push_back(kGround);
        else if (isSky(scene, *piece, subject, areHuge))
            kinds.push_back(kSky);
        else
            return {};
    }
    return kinds;
}

}  // namespace

bool leaveOutBackdrops(Scene& scene, const Pieces& pieces, const Report& note) {
    std::vector<const Piece*> widestFirst;
    widestFirst.reserve(pieces.all().size());
    for (const Piece& piece : pieces.all()) widestFirst.push_back(&piece);
    std::ranges::stable_sort(widestFirst, std::greater(),
                             [](const Piece* piece) { return piece->box.radius(); });

    for (size_t count = std::min(kMostBackdrops + 1, widestFirst.size()); count-- > 1;) {
        const std::vector<Backdrop> kinds = backdropsAmong(scene, widestFirst, count);
        if (kinds.empty()) continue;
        Labels labels;
        for (size_t i = 0; i < count; ++i) label(scene, widestFirst[i]->patches, kinds[i], labels);
        std::map<uint8_t, std::vector<uint32_t>> instances = separate(scene, labels);
        leaveOut(scene, instances[kSky], "sky dome", note);
        leaveOut(scene, instances[kGround], "wide ground", note);
        return true;
    }
    return false;
}

}  // namespace tamiss::solids

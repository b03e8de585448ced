// Peels off, from the outside in, what is far larger or far away: skies, grounds and strays.
#include <glm/mat4x4.hpp>
#include <glm/matrix.hpp>

#include <algorithm>

#include "scene/solids/steps.hpp"

namespace tamiss::solids {
namespace {

enum Surrounding : uint8_t { kSky = 1, kGround, kStray };

/// A subject this many times smaller than its backdrop is a speck.
constexpr double kBackdropRatio = 6;

/// Strays lie at least this many of the subject's radii from its centre.
constexpr double kStrayDistance = 5;

/// So does a stray vertex of the subject itself, which could otherwise be the tip of a mast.
constexpr double kSpikeDistance = 20;

/// A sky, a ground and the walls of a studio, each with some to spare.
constexpr size_t kMostBackdrops = 12;

using PieceList = std::vector<const Piece*>;

Box boxOf(std::span<const Piece* const> pieces) {
    Box box;
    for (const Piece* piece : pieces) box.add(piece->box);
    return box;
}

/// What is left once the backdrops are gone.
struct Subject {
    Box box;
    size_t triangles = 0;
    double largestArea = 0;

    explicit Subject(std::span<const Piece* const> pieces) : box(boxOf(pieces)) {
        for (const Piece* piece : pieces) {
            triangles += piece->area > 0 ? piece->triangles : 0;
            largestArea = std::max(largestArea, piece->area);
        }
    }
};

/// A plane, or a thin slab or gentle slope that is plainer than the subject. A plate with more to it than
/// what it bears is the model itself.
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
    const double thickest = piece.triangles <= subject.triangles ? 0.05 : 1e-3;
    // A square has twice its radius squared as its area; a long strip or a fretwork has far less.
    return high - low < thickest * radius && piece.area > radius * radius / 2;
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

enum class Enclosure : uint8_t { None, Box, Sky };

/// A convex shell over the subject. One that faces outwards needs to look like a sky, or it is the model
/// itself.
Enclosure enclosureOf(const Scene& scene, const Piece& piece, const Box& subject) {
    if (piece.box.distanceTo(subject.centre()) > subject.radius()) return Enclosure::None;
    double inwardArea = 0;
    double solidAngle = 0;
    forEachFace(scene, piece.patches, [&](const Face& face) {
        // Van Oosterom and Strackee 1983.
        glm::dmat3 rays;
        for (int k = 0; k < 3; ++k) rays[k] = glm::normalize(glm::dvec3(face[k] - subject.centre()) + 1e-30);
        const double angle = 2 * std::atan2(glm::determinant(rays), 1 + glm::dot(rays[0], rays[1]) +
                                                                        glm::dot(rays[1], rays[2]) +
                                                                        glm::dot(rays[2], rays[0]));
        solidAngle += angle;
        if (angle < 0) inwardArea += glm::length(areaVector(face));
    });
    constexpr double kLeastSolidAngle = 5;  // A dome has about 2 pi.
    const bool isShell = std::abs(piece.volume) > 0.03 * piece.area * piece.box.radius();
    const bool facesIn = inwardArea > 0.97 * piece.area;
    const bool facesOut = inwardArea < 0.03 * piece.area;
    if (!isShell || std::abs(solidAngle) < kLeastSolidAngle || !(facesIn || facesOut)) return Enclosure::None;

    const uint32_t instance = piece.patches[0].instance;
    if (isNamedLike(scene, scene.instances[instance],
                    {"skybox", "skydome", "skysphere", "sky_", "sky ", "sky.", "hdri"}))
        return Enclosure::Sky;
    const Material& material = materialOf(scene, instance);
    const bool glows = material.unlit || glm::length(material.emission) > 0;
    if (facesOut && !glows) return Enclosure::None;
    return facesIn && isSpherical(scene, piece) ? Enclosure::Sky : Enclosure::Box;
}

class Peeler {
public:
    Peeler(const Scene& scene, const Pieces& pieces) : scene_(scene) {
        for (const Piece& piece : pieces.all()) rest_.push_back(&piece);
        if (!scene.animation) return;
        moved_.resize(scene.animation->nodes.size());
        for (const Clip& clip : scene.animation->clips) {
            for (const Channel& channel : clip.channels) moved_[channel.node] = true;
        }
        for (size_t node = 0; node < moved_.size(); ++node) {
            const uint32_t parent = scene.animation->nodes[node].parent;
            if (parent != kNoNode && moved_[parent]) moved_[node] = true;
        }
    }

    const Labels& labels() const { return labels_; }

    /// Takes as many of the widest pieces as are backdrops to all the others.
    void peelBackdrops() {
        std::ranges::stable_sort(rest_, std::greater(),
                                 [](const Piece* piece) { return piece->box.radius(); });
        for (size_t count = std::min(kMostBackdrops + 1, rest_.size()); count-- > 1;) {
            const Subject subject(std::span(rest_).subspan(count));
            // A fleck inside a shell is no subject.
            constexpr size_t kFewestTriangles = 8;
            if (subject.triangles < kFewestTriangles) continue;
            std::vector<Surrounding> kinds;
            for (const Piece* piece : std::span(rest_).first(count)) {
                // Only a sky may be less than huge, but what lines a hollow ball is nearly as large as that.
                const bool isHuge = piece->box.radius() > kBackdropRatio * subject.box.radius();
                if (!isHuge && (count > 1 || subject.largestArea > 0.6 * piece->area)) break;
                if (isHuge && isGround(scene_, *piece, subject)) {
                    kinds.push_back(kGround);
                    continue;
                }
                const Enclosure enclosure = enclosureOf(scene_, *piece, subject.box);
                if (enclosure == Enclosure::None || (!isHuge && enclosure == Enclosure::Box)) break;
                kinds.push_back(kSky);
            }
            if (kinds.size() < count) continue;
            for (size_t i = 0; i < count; ++i) label(scene_, rest_[i]->patches, kinds[i], labels_);
            rest_.erase(rest_.begin(), rest_.begin() + static_cast<ptrdiff_t>(count));
            return;
        }
    }

    /// Takes the pieces beyond a wide gap, if they are next to nothing.
    void peelStrays() {
        if (rest_.size() < 2) return;
        const glm::vec3 middle = medianCentre();
        std::ranges::stable_sort(rest_, {},
                                 [&](const Piece* piece) { return piece->box.distanceTo(middle); });
        Piece far;
        for (const Piece* piece : rest_) {
            far.triangles += piece->triangles;
            far.area += piece->area;
        }
        Piece near;
        for (auto next = rest_.begin(); next != rest_.end(); ++next) {
            const bool isGap = (*next)->box.distanceTo(middle) > kStrayDistance * near.box.radius();
            if (isGap && isNegligible(far, near) &&
                std::none_of(next, rest_.end(), [&](const Piece* piece) { return moves(*piece); })) {
                std::for_each(next, rest_.end(),
                              [&](const Piece* piece) { label(scene_, piece->patches, kStray, labels_); });
                rest_.erase(next, rest_.end());
                return;
            }
            near.box.add((*next)->box);
            near.triangles += (*next)->triangles;
            near.area += (*next)->area;
            far.triangles -= (*next)->triangles;
            far.area -= (*next)->area;
        }
    }

    /// Takes the few triangles that reach from the subject to a far vertex, as a damaged file has them.
    void peelSpikes() {
        constexpr size_t kFewestTriangles = 100;
        constexpr size_t kGlances = 2000;
        size_t triangles = 0;
        for (const Piece* piece : rest_) triangles += piece->triangles;
        if (triangles < kFewestTriangles) return;
        std::vector<glm::vec3> corners;
        size_t seen = 0;
        for (const Piece* piece : rest_) {
            for (const auto& [instance, members] : piece->patches) {
                for (const uint32_t t : members) {
                    if (seen++ % (triangles / kGlances + 1) == 0)
                        corners.push_back(faceOf(scene_, scene_.instances[instance],
                                                 t)[static_cast<int>(corners.size() % 3)]);
                }
            }
        }
        Box bulk;
        for (int axis = 0; axis < 3; ++axis) {
            std::ranges::sort(corners, {}, [axis](const glm::vec3& corner) { return corner[axis]; });
            bulk.low[axis] = corners[corners.size() / 50][axis];
            bulk.high[axis] = corners[corners.size() - 1 - corners.size() / 50][axis];
        }
        const double reach = kSpikeDistance * bulk.radius();
        if (reach == 0 || 2 * boxOf(rest_).radius() < reach) return;

        std::vector<Patch> spikes;
        for (const Piece* piece : rest_) {
            for (const auto& [instance, members] : piece->patches) {
                for (const uint32_t& t : members) {
                    const Face face = faceOf(scene_, scene_.instances[instance], t);
                    const glm::dvec3 distances(bulk.distanceTo(face[0]), bulk.distanceTo(face[1]),
                                               bulk.distanceTo(face[2]));
                    if (std::max({distances.x, distances.y, distances.z}) < reach) continue;
                    // A triangle with a breadth, or one that lies wholly out there, is modelled.
                    const bool isNeedle = glm::length(areaVector(face)) <
                                          bulk.radius() * (distances.x + distances.y + distances.z);
                    if (!isNeedle || std::min({distances.x, distances.y, distances.z}) > reach) return;
                    spikes.push_back({instance, {&t, 1}});
                }
            }
        }
        if (50 * spikes.size() <= triangles) label(scene_, spikes, kStray, labels_);
    }

private:
    static bool isNegligible(const Piece& far, const Piece& near) {
        if (far.triangles <= 2) return near.triangles >= 4 * far.triangles;
        if (far.area < 0.01 * near.area) return far.triangles < near.triangles;
        return far.area < near.area && 50 * far.triangles <= near.triangles;
    }

    /// A clip may bring it in from afar.
    bool moves(const Piece& piece) const {
        return !moved_.empty() && std::ranges::any_of(piece.patches, [&](const Patch& patch) {
            const Instance& instance = scene_.instances[patch.instance];
            const std::shared_ptr<const Deformer>& deformer = scene_.meshes[instance.mesh].deformer;
            return (instance.node != kNoNode && moved_[instance.node]) ||
                   (deformer && !deformer->bones.empty());
        });
    }

    /// By triangles, on each axis.
    glm::vec3 medianCentre() {
        size_t triangles = 0;
        for (const Piece* piece : rest_) triangles += piece->triangles;
        glm::vec3 median(0);
        for (int axis = 0; axis < 3; ++axis) {
            std::ranges::stable_sort(rest_, {},
                                     [axis](const Piece* piece) { return piece->box.centre()[axis]; });
            size_t passed = 0;
            for (auto piece = rest_.begin(); 2 * passed < triangles; passed += (*piece++)->triangles)
                median[axis] = (*piece)->box.centre()[axis];
        }
        return median;
    }

    const Scene& scene_;
    PieceList rest_;
    std::vector<bool> moved_;  ///< For each node.
    Labels labels_;
};

}  // namespace

bool leaveOutSurroundings(Scene& scene, const Pieces& pieces, const Report& note) {
    Peeler peeler(scene, pieces);
    // Strays may lie beyond a backdrop or within it, and a sky may hold a ground.
    for (int round = 0; round < 2; ++round) {
        peeler.peelStrays();
        peeler.peelBackdrops();
    }
    peeler.peelSpikes();
    std::map<uint8_t, std::vector<uint32_t>> instances = separate(scene, peeler.labels());
    leaveOut(scene, instances[kSky], "sky dome", note);
    leaveOut(scene, instances[kGround], "wide ground", note);
    leaveOut(scene, instances[kStray], "far strays", note);
    return !peeler.labels().empty();
}

}  // namespace tamiss::solids

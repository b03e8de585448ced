#include "scene/solids/cut_outs.hpp"

#include <fmt/format.h>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "scene/solids/contours.hpp"
#include "scene/solids/editing.hpp"
#include "scene/solids/pieces.hpp"
#include "scene/solids/trimming.hpp"

namespace tamiss::solids {
namespace {

/// In texels. It is above the ripple that the pixels of a hard mask leave in its contour.
constexpr double kTolerance = 0.55;

/// Detail is traced down to this share of the scene's diagonal, which bears some zooming in.
constexpr double kFinestDetail = 1.0 / 3000;

/// For one material. Tracing takes time by the sample.
constexpr double kMostSamples = 4e6;
constexpr double kMostCells = 2048;
constexpr int kCoarsestLevel = 7;

/// For the scene. Preparing takes time by the triangle that is stored, and drawing by the one that is drawn.
constexpr double kMostAddedTriangles = 150'000;
constexpr double kMostAddedDrawnTriangles = 2'000'000;

/// Turns the corners so that the longest edge in the texture faces the first, which suits the grid.
Triangle withWidestCornerFirst(const Triangle& corners, const glm::mat2& edges) {
    const glm::vec3 opposite(glm::distance(edges[0], edges[1]), glm::length(edges[1]), glm::length(edges[0]));
    if (opposite.x >= std::max(opposite.y, opposite.z)) return corners;
    return opposite.y >= opposite.z ? Triangle(corners.y, corners.z, corners.x)
                                    : Triangle(corners.z, corners.x, corners.y);
}

double cellsFor(const TriangleOpacity& opacity) {
    return std::ceil(
        std::max({glm::length(opacity.texelEdges()[0]), glm::length(opacity.texelEdges()[1]), 1.0F}));
}

TrimmedTriangle trimmedBy(const TriangleOpacity& opacity, const Trim& trim) {
    const Field field = [&](const glm::vec2& point) {
        return (trim.keepsClearSide ? -1.0F : 1.0F) * (opacity.at(point) - trim.cutoff);
    };
    const auto cells = static_cast<int>(std::min(cellsFor(opacity), kMostCells));
    const int64_t side = latticeSideFor(cells);
    const glm::dmat2 metric = glm::dmat2(opacity.texelEdges()) / (kTolerance * static_cast<double>(side));
    const std::vector<Contour> contours = simplifyContours(traceContours(field, cells), metric);
    if (!contours.empty()) return trimTriangle(contours, side);
    TrimmedTriangle whole;
    if (field({0, 0}) >= 0) whole.triangles = {{0, 1, 2}};
    return whole;
}

/// The meshes of one material that are trimmed alike. Triangles with the same UVs are traced once.
class Cards {
public:
    Cards(Scene& scene, const Trim& trim, OpacityImages& images)
        : scene_(scene), trim_(trim), images_(images) {}

    void add(uint32_t mesh, size_t instances) {
        Member& member = members_.emplace_back(Member{mesh, instances});
        for (const Triangle& corners : scene_.meshes[mesh].triangles) {
            // The two sides of a card must be cut alike, or they would no longer coincide.
            member.isTurned.push_back(glm::determinant(opacityOf(mesh, corners, 0).texelEdges()) < 0);
            Triangle traced = member.isTurned.back() ? Triangle(corners.x, corners.z, corners.y) : corners;
            traced = withWidestCornerFirst(traced, opacityOf(mesh, traced, 0).texelEdges());
            member.corners.push_back(traced);
            const TriangleOpacity opacity = opacityOf(mesh, traced, 0);
            const auto [known, isNew] = shapeOfKey_.try_emplace(opacity.key(), shapes_.size());
            if (isNew) shapes_.push_back({mesh, traced, cellsFor(opacity)});
            member.shapes.push_back(known->second);
            area_ += glm::length(areaVector(cornersIn(scene_.meshes[mesh], corners)));
            texels_ += std::abs(glm::determinant(opacity.texelEdges())) / 2;
        }
    }

    void trace(double sceneSize) {
        // A leaf keeps enough texels for its shape, however small it is in the scene.
        constexpr double kFewestTexels = 150;
        const double wanted = std::max(area_ / std::pow(kFinestDetail * sceneSize, 2),
                                       kFewestTexels * static_cast<double>(sourceTriangles()));
        while (level_ < kCoarsestLevel && texels_ > wanted * std::exp2(2 * level_ + 1)) ++level_;
        while (level_ <= kCoarsestLevel && !isAffordable()) ++level_;
        retrace();
    }

    void coarsen() {
        ++level_;
        retrace();
    }

    /// As a share of the budget.
    double cost() const {
        double share = 0;
        for (const Member& member : members_) {
            // Cutting may double the triangles for free, since the file itself is then that large.
            double added = -2 * static_cast<double>(member.shapes.size());
            for (const uint32_t shape : member.shapes)
                added += static_cast<double>(shapes_[shape].trimmed.triangles.size());
            share += std::max(added, 0.0) *
                     std::max(1 / kMostAddedTriangles,
                              static_cast<double>(member.instances) / kMostAddedDrawnTriangles);
        }
        return isTooFine_ ? 0 : share;
    }

    void apply(const Report& note) {
        for (const Member& member : members_) {
            Mesh& mesh = scene_.meshes[member.mesh];
            if (!isTooFine_) mesh = trimmedMesh(mesh, member);
            if (isTooFine_ && coverage_ < 0.5) mesh.solidity = Solidity::Glass;
        }
        if (!isTooFine_ || coverage_ > 0.99) return;
        note(fmt::format("the holes in material \"{}\" are too fine to cut, so it is drawn {}",
                         scene_.materials[scene_.meshes[members_[0].mesh].material].name,
                         coverage_ < 0.5 ? "as glass" : "whole"));
    }

private:
    struct Member {
        uint32_t mesh;
        size_t instances;
        // For each triangle:
        std::vector<uint32_t> shapes;
        std::vector<Triangle> corners;  ///< In the order of its shape's.
        std::vector<bool> isTurned;     ///< Whether that order reverses its winding.
    };

    struct Shape {
        uint32_t mesh;
        Triangle corners;
        double cells;  ///< At level 0.
        TrimmedTriangle trimmed;
    };

    TriangleOpacity opacityOf(uint32_t mesh, const Triangle& corners, int level) const {
        return {scene_.meshes[mesh], scene_.materials[scene_.meshes[mesh].material], corners, images_, level};
    }

    size_t sourceTriangles() const {
        size_t count = 0;
        for (const Member& member : members_) count += member.shapes.size();
        return count;
    }

    bool isAffordable() const {
        double samples = 0;
        for (const Shape& shape : shapes_) {
            const double cells = std::ldexp(shape.cells, -level_);
            if (cells > kMostCells) return false;
            samples += cells * cells / 2;
        }
        return samples <= kMostSamples;
    }

    /// At the same places on every level, and in rising order.
    std::vector<float> sampledOpacities(int level) const {
        constexpr size_t kSamples = 4096;
        Random random(1);
        std::vector<float> opacities;
        for (size_t i = 0; i < kSamples; ++i) {
            const Shape& shape = shapes_[i * shapes_.size() / kSamples];
            opacities.push_back(opacityOf(shape.mesh, shape.corners, level).at(pointInTriangle(random)));
        }
        std::ranges::sort(opacities);
        return opacities;
    }

    /// Averaging thins out twigs and wires, so a coarser level gets the cutoff that keeps as much as the
    /// finest does (Castaño 2010).
    void retrace() {
        const std::vector<float> finest = sampledOpacities(0);
        const auto dropped =
            static_cast<size_t>(std::ranges::lower_bound(finest, trim_.cutoff) - finest.begin());
        coverage_ = 1 - static_cast<double>(dropped) / static_cast<double>(finest.size());
        Trim trim = trim_;
        isTooFine_ = level_ > kCoarsestLevel;
        if (level_ > 0 && coverage_ > 0.01 && coverage_ < 0.99) {
            constexpr float kLeastContrast = 0.25F;
            const std::vector<float> coarse = sampledOpacities(level_);
            const float contrast = (coarse.back() - coarse.front()) / (finest.back() - finest.front());
            isTooFine_ = isTooFine_ || contrast < kLeastContrast;
            trim.cutoff = std::clamp(coarse[dropped], trim_.cutoff / 4, (3 + trim_.cutoff) / 4);
        }
        if (isTooFine_) return;
        std::vector<TriangleOpacity> opacities;
        opacities.reserve(shapes_.size());
        for (const Shape& shape : shapes_) opacities.push_back(opacityOf(shape.mesh, shape.corners, level_));
        forEachInParallel(shapes_.size(),
                          [&](size_t i) { shapes_[i].trimmed = trimmedBy(opacities[i], trim); });
    }

    Mesh trimmedMesh(const Mesh& mesh, const Member& member) const {
        std::vector<VertexBlend> vertices = unblendedVertices(mesh);
        std::vector<Triangle> triangles;
        for (size_t t = 0; t < member.shapes.size(); ++t) {
            const Triangle& corners = member.corners[t];
            const TrimmedTriangle& trimmed = shapes_[member.shapes[t]].trimmed;
            const auto offset = static_cast<uint32_t>(vertices.size() - 3);
            for (const glm::vec2& point : std::span(trimmed.points).subspan(3))
                vertices.push_back({corners, {1 - point.x - point.y, point}});
            const auto vertex = [&](uint32_t point) {
                return point < 3 ? corners[static_cast<int>(point)] : offset + point;
            };
            for (const glm::uvec3& piece : trimmed.triangles) {
                triangles.emplace_back(vertex(piece.x), vertex(piece.y), vertex(piece.z));
                if (member.isTurned[t]) std::swap(triangles.back().y, triangles.back().z);
            }
        }
        return resampled(mesh, vertices, std::move(triangles));
    }

    Scene& scene_;
    Trim trim_;
    OpacityImages& images_;
    std::vector<Member> members_;
    std::vector<Shape> shapes_;
    std::map<std::array<float, 15>, uint32_t> shapeOfKey_;
    double area_ = 0;
    double texels_ = 0;
    int level_ = 0;
    double coverage_ = 1;
    bool isTooFine_ = false;
};

}  // namespace

void trimCutOuts(Scene& scene, const std::map<uint32_t, Trim>& trims, OpacityImages& images,
                 const Report& note) {
    if (trims.empty()) return;
    std::vector<size_t> instances(scene.meshes.size());
    for (const Instance& instance : scene.instances) ++instances[instance.mesh];
    std::map<std::tuple<uint32_t, float, bool>, Cards> groups;
    for (const auto& [mesh, trim] : trims) {
        groups
            .try_emplace({scene.meshes[mesh].material, trim.cutoff, trim.keepsClearSide}, scene, trim, images)
            .first->second.add(mesh, instances[mesh]);
    }

    const double sceneSize = 2 * shownBox(scene).radius();
    std::multimap<double, Cards*, std::greater<>> byCost;
    double total = 0;
    const auto enter = [&](Cards& cards) { total += byCost.emplace(cards.cost(), &cards)->first; };
    for (auto& [key, cards] : groups) {
        cards.trace(sceneSize);
        enter(cards);
    }
    while (total > 1) {
        const auto dearest = byCost.extract(byCost.begin());
        total -= dearest.key();
        dearest.mapped()->coarsen();
        enter(*dearest.mapped());
    }
    for (auto& [key, cards] : groups) cards.apply(note);
}

}  // namespace tamiss::solids

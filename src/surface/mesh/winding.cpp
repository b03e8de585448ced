#include "surface/mesh/winding.hpp"

#include <glm/common.hpp>
#include <glm/matrix.hpp>

#include <array>
#include <span>

#include "base/parallel.hpp"

namespace tamiss {
namespace {

struct Piece {
    bool open = false;
    float frontSeen = 0;
    float backSeen = 0;
};

struct Pieces {
    std::vector<Piece> all;
    std::vector<uint32_t> of;  ///< For each triangle.
};

/// Positive when the triangles, wound as `flipped` says, face away from their own centre.
double signedVolume(const WeldedMesh& mesh, std::span<const uint32_t> triangles,
                    const std::vector<bool>& flipped) {
    glm::dvec3 centre(0);
    for (const uint32_t t : triangles) centre += mesh.points[mesh.triangles[t].x];
    centre /= static_cast<double>(triangles.size());
    double volume = 0;
    for (const uint32_t t : triangles) {
        const Corners corners = cornersOf(mesh.points, mesh.triangles[t]);
        volume += (flipped[t] ? -1 : 1) *
                  glm::dot(glm::dvec3(areaNormal(corners)), glm::dvec3(corners[0]) - centre);
    }
    return volume;
}

Pieces windByVolume(const WeldedMesh& mesh, std::vector<bool>& flipped) {
    Pieces pieces{.of = std::vector<uint32_t>(mesh.triangles.size(), kNone)};
    std::vector<uint32_t> members;
    for (uint32_t seed = 0; seed < mesh.triangles.size(); ++seed) {
        if (pieces.of[seed] != kNone) continue;
        pieces.of[seed] = pieces.all.size();
        Piece& piece = pieces.all.emplace_back();
        members.assign(1, seed);
        for (size_t i = 0; i < members.size(); ++i) {
            for (uint32_t edge = 3 * members[i]; edge < 3 * members[i] + 3; ++edge) {
                const uint32_t twin = mesh.twins[edge];
                piece.open = piece.open || twin == kNone;
                if (twin == kNone || pieces.of[twin / 3] != kNone) continue;
                pieces.of[twin / 3] = pieces.of[seed];
                flipped[twin / 3] = flipped[edge / 3] != (mesh.from(edge) == mesh.from(twin));
                members.push_back(twin / 3);
            }
        }
        if (signedVolume(mesh, members, flipped) < 0) {
            for (const uint32_t t : members) flipped[t].flip();
        }
    }
    return pieces;
}

/// Where a line of sight passes through a triangle.
struct Crossing {
    uint32_t pixel;
    uint32_t triangle;
    float height;  ///< Along the axis, in pixels.
    bool facesUp;
};

void rasterise(const Corners& corners, int side, uint32_t triangle, bool flipped,
               std::vector<Crossing>& crossings) {
    const glm::ivec2 first = glm::ivec2(glm::min(corners[0], glm::min(corners[1], corners[2]))) + 1;
    const glm::ivec2 last(glm::max(corners[0], glm::max(corners[1], corners[2])));
    if (first.x > last.x || first.y > last.y) return;
    const glm::mat3 rows = glm::transpose(corners);
    for (int y = first.y; y <= last.y; ++y) {
        for (int x = first.x; x <= last.x; ++x) {
            const glm::vec3 areas =
                glm::cross(rows[0] - static_cast<float>(x), rows[1] - static_cast<float>(y));
            const float area = areas.x + areas.y + areas.z;
            if (area == 0 || std::min({areas.x * area, areas.y * area, areas.z * area}) < 0) continue;
            crossings.push_back({static_cast<uint32_t>(y * side + x), triangle,
                                 glm::dot(areas, rows[2]) / area, (area > 0) != flipped});
        }
    }
}

std::vector<Crossing> crossingsAlong(const glm::vec3& axis, int side, const WeldedMesh& mesh,
                                     const std::vector<bool>& flipped) {
    const glm::mat3 frame(anyTangent(axis), glm::cross(axis, anyTangent(axis)), axis);
    std::vector<glm::vec3> points(mesh.points.size());
    glm::vec3 low(HUGE_VALF);
    glm::vec3 high(-HUGE_VALF);
    for (size_t p = 0; p < points.size(); ++p) {
        points[p] = mesh.points[p] * frame;
        low = glm::min(low, points[p]);
        high = glm::max(high, points[p]);
    }
    const float scale = (static_cast<float>(side) - 1) / std::max({high.x - low.x, high.y - low.y, 1e-9F});
    constexpr float kOffGrid = 0.37F;  // It keeps the edges of a regular mesh off the lines of sight.
    for (glm::vec3& point : points) point = (point - low) * scale + kOffGrid;
    std::vector<Crossing> crossings;
    for (uint32_t t = 0; t < mesh.triangles.size(); ++t)
        rasterise(cornersOf(points, mesh.triangles[t]), side, t, flipped[t], crossings);
    return crossings;
}

/// Looks along five axes from both ends.
void lookAllRound(const WeldedMesh& mesh, Winding& winding, Pieces& pieces) {
    constexpr float kRise = 0.45F;        // radians above the horizon
    constexpr float kCoincident = 0.02F;  // pixels
    // Enough lines of sight for every piece to be hit, and no more than the triangles call for.
    const int side = std::min({16 + 2 * static_cast<int>(std::sqrt(mesh.triangles.size())),
                               64 + 4 * static_cast<int>(std::sqrt(pieces.all.size())), 256});
    winding.frontVisibility.resize(mesh.triangles.size());
    // A fifth of a turn apart, and off the axes that walls follow.
    constexpr std::array kAzimuths{0.4F, 1.66F, 2.91F, 4.17F, 5.43F};
    std::array<std::vector<Crossing>, kAzimuths.size()> views;
    forEachInParallel(views.size(), [&](size_t i) {
        const glm::vec3 axis(std::cos(kRise) * std::sin(kAzimuths[i]), std::sin(kRise),
                             std::cos(kRise) * std::cos(kAzimuths[i]));
        views[i] = crossingsAlong(axis, side, mesh, winding.flipped);
    });
    for (const std::vector<Crossing>& crossings : views) {
        // Views from below count for little, so that a ground faces what stands on it.
        for (const auto& [sign, weight] : {std::pair(1.0F, 1.0F), std::pair(-1.0F, 0.1F)}) {
            std::vector<std::array<float, 2>> nearest(side * side, {-HUGE_VALF, -HUGE_VALF});  // back, front
            for (const Crossing& crossing : crossings) {
                float& height = nearest[crossing.pixel][crossing.facesUp == (sign > 0)];
                height = std::max(height, sign * crossing.height);
            }
            for (const Crossing& crossing : crossings) {
                const auto [back, front] = nearest[crossing.pixel];
                if (back > front + kCoincident) winding.showsBackFaces = true;
                if (sign * crossing.height < std::max(back, front) - kCoincident) continue;
                Piece& piece = pieces.all[pieces.of[crossing.triangle]];
                const bool isFront = crossing.facesUp == (sign > 0);
                (isFront ? piece.frontSeen : piece.backSeen) += weight;
                winding.frontVisibility[crossing.triangle] += isFront ? weight : -weight;
            }
        }
    }
}

}  // namespace

Winding authoredWinding(const WeldedMesh& mesh) {
    return {std::vector<bool>(mesh.triangles.size()), std::vector<float>(mesh.triangles.size(), 1)};
}

Winding findWinding(const WeldedMesh& mesh) {
    Winding winding{.flipped = std::vector<bool>(mesh.triangles.size())};
    if (mesh.triangles.empty()) return winding;
    Pieces pieces = windByVolume(mesh, winding.flipped);
    lookAllRound(mesh, winding, pieces);
    constexpr float kClearMajority = 1.1F;  // A tie leaves the winding that the volume gave.
    for (size_t t = 0; t < mesh.triangles.size(); ++t) {
        const Piece& piece = pieces.all[pieces.of[t]];
        if (!piece.open || piece.backSeen <= kClearMajority * piece.frontSeen) continue;
        winding.flipped[t].flip();
        winding.frontVisibility[t] = -winding.frontVisibility[t];
    }
    return winding;
}

}  // namespace tamiss

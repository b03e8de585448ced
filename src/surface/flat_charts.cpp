#include "surface/flat_charts.hpp"

#include <glm/gtc/constants.hpp>

#include <algorithm>
#include <array>
#include <map>

#include "base/buckets.hpp"

namespace tamiss {
namespace {

/// Of `v` and -`v`, the same one whichever is given.
glm::vec3 withFixedSign(const glm::vec3& v) {
    return glm::dot(v, glm::vec3(0.53F, 0.71F, 0.46F)) < 0 ? -v : v;
}

/// The direction that most of the rim has. Upright edges count extra, so that the walls of a building agree;
/// the slight lean towards x settles squares and discs.
glm::vec3 mainEdge(const WeldedMesh& mesh, std::span<const uint32_t> rim, const glm::vec3& normal) {
    const glm::vec3 tangent = anyTangent(normal);
    const glm::vec3 bitangent = glm::cross(normal, tangent);
    std::map<long, glm::vec3> sumByAngle;
    for (const uint32_t edge : rim) {
        const glm::vec3 along = mesh.vector(edge);
        constexpr long kStepsPerHalfTurn = 360;
        const double halfTurns =
            std::atan2(glm::dot(along, bitangent), glm::dot(along, tangent)) / glm::pi<double>();
        glm::vec3& sum = sumByAngle[std::lround((halfTurns + 1) * kStepsPerHalfTurn) % kStepsPerHalfTurn];
        sum += glm::dot(sum, along) < 0 ? -along : along;
    }
    const auto score = [](const auto& entry) {
        return glm::length(entry.second) + 1.5F * std::abs(entry.second.y) + 0.05F * std::abs(entry.second.x);
    };
    const auto best = std::ranges::max_element(sumByAngle, {}, score);
    return best == sumByAngle.end() ? tangent : tangentTowards(best->second, normal);
}

using PlaneKey = std::array<long, 7>;

PlaneKey planeKey(const glm::vec3& normal, const glm::vec3& along, const glm::vec3& point) {
    const auto coarse = [](float value) { return std::lround(value * 200); };
    return {coarse(normal.x),
            coarse(normal.y),
            coarse(normal.z),
            coarse(along.x),
            coarse(along.y),
            coarse(along.z),
            std::lround(glm::dot(normal, point) * 2000)};
}

}  // namespace

void addFlatCharts(const WeldedMesh& mesh, const Features& features, const SheetMesh& sheets,
                   bool shareCharts, Atlas& atlas) {
    const size_t sheetCount = features.sheetIsFlat.size();
    const Buckets<uint32_t> rims(sheetCount, [&](const auto& add) {
        for (uint32_t edge = 0; edge < mesh.halfEdgeCount(); ++edge) {
            if (features.edges[edge] != EdgeKind::Smooth) add(features.sheetOf[edge / 3], edge);
        }
    });

    std::map<PlaneKey, Projection> planes;
    std::vector<const Projection*> projectionOf(sheetCount, nullptr);
    std::vector<uint32_t> placed(sheets.vertices.size(), kNone);
    for (uint32_t v = 0; v < sheets.vertices.size(); ++v) {
        const SheetVertex& vertex = sheets.vertices[v];
        if (!features.sheetIsFlat[vertex.sheet]) continue;
        if (projectionOf[vertex.sheet] == nullptr) {
            const glm::vec3 normal = withFixedSign(vertex.normal);
            const glm::vec3 along = withFixedSign(mainEdge(mesh, rims[vertex.sheet], normal));
            const auto [plane, isNew] = planes.try_emplace(
                shareCharts ? planeKey(normal, along, vertex.position) : PlaneKey{vertex.sheet});
            if (isNew) plane->second = {atlas.addChart(vertex.sheet), along, glm::cross(normal, along)};
            projectionOf[vertex.sheet] = &plane->second;
        }
        placed[v] = atlas.addVertex(projectionOf[vertex.sheet]->place(sheets, v));
    }
    for (uint32_t t = 0; t < sheets.triangles.size(); ++t) {
        const Triangle& corners = sheets.triangles[t];
        if (placed[corners.x] != kNone) {
            atlas.triangles.push_back({t, {placed[corners.x], placed[corners.y], placed[corners.z]}});
        }
    }
}

}  // namespace tamiss

#include "lines/curvature.hpp"

#include <Eigen/Core>
#include <glm/matrix.hpp>

#include <algorithm>

#include "base/parallel.hpp"

namespace tamiss {
namespace {

constexpr int kMostRounds = 24;

/// In model radii.
constexpr float kFoldBlur = 0.012F;
constexpr float kSuggestiveBlur = 0.017F;

/// The sums that make a PointCurvature, in a row that the processor adds four at a time: the normal, the
/// area, the tensor's diagonal, and its xy, xz and yz.
using Neighbourhood = Eigen::Array<float, 12, 1>;
constexpr int kArea = 3;

/// atan2, with its series for the slight bends that nearly all edges of a fine mesh have.
float angleOf(float sine, float cosine) {
    if (!(std::abs(sine) < 0.1F * cosine)) return std::atan2(sine, cosine);
    const float tangent = sine / cosine;
    return tangent * (1 - tangent * tangent / 3);
}

std::vector<Neighbourhood> sumAroundPoints(const OutlineMesh& mesh, const std::vector<glm::vec3>& points) {
    std::vector<Neighbourhood> sums(points.size(), Neighbourhood::Zero());
    std::vector<glm::vec3> normals(mesh.triangles.size());
    for (size_t t = 0; t < normals.size(); ++t) normals[t] = areaNormal(cornersOf(points, mesh.triangles[t]));
    for (uint32_t edge = 0; edge < mesh.edges.size(); ++edge) {
        const glm::vec3& left = normals[edge / 3];
        sums[mesh.from(edge)].head<4>() += Eigen::Array4f(left.x, left.y, left.z, glm::length(left) / 6);
        if (!mesh.isSmooth(edge) || mesh.twins[edge] < edge) continue;
        const glm::vec3& right = normals[mesh.twins[edge] / 3];
        const glm::vec3 along = points[mesh.to(edge)] - points[mesh.from(edge)];
        const glm::vec3 direction = normalizeOr(along, kUp);
        const float angle = angleOf(glm::dot(glm::cross(left, right), direction), glm::dot(left, right));
        const glm::mat3 k = 0.5F * angle * glm::outerProduct(along, direction);
        const Neighbourhood bend{0, 0, 0, 0, k[0][0], k[1][1], k[2][2], k[0][1], k[0][2], k[1][2], 0, 0};
        sums[mesh.from(edge)] += bend;
        sums[mesh.to(edge)] += bend;
    }
    return sums;
}

/// Each round of spreadOut goes about as far as half an edge is long.
int roundsFor(float blur, const std::vector<Neighbourhood>& sums) {
    float area = 0;
    for (const Neighbourhood& sum : sums) area += sum[kArea];
    const float wanted = 2 * blur * blur * static_cast<float>(sums.size()) / (area + 1e-12F);
    return static_cast<int>(std::clamp<float>(wanted, 1, kMostRounds));
}

/// Through the triangles and back.
void spreadOut(const OutlineMesh& mesh, int rounds, std::vector<Neighbourhood>& sums) {
    if (rounds == 0) return;
    std::vector<float> shares(sums.size());
    for (uint32_t edge = 0; edge < mesh.edges.size(); ++edge) ++shares[mesh.from(edge)];
    for (float& share : shares) share = 1 / (3 * std::max(share, 1.0F));

    std::vector<Neighbourhood> spread;
    for (int round = 0; round < rounds; ++round) {
        spread.assign(sums.size(), Neighbourhood::Zero());
        for (const Triangle& corners : mesh.triangles) {
            const Neighbourhood pooled = shares[corners.x] * sums[corners.x] +
                                         shares[corners.y] * sums[corners.y] +
                                         shares[corners.z] * sums[corners.z];
            for (int k = 0; k < 3; ++k) spread[corners[k]] += pooled;
        }
        sums.swap(spread);
    }
}

std::vector<PointCurvature> curvaturesFrom(const std::vector<Neighbourhood>& sums) {
    std::vector<PointCurvature> curvatures(sums.size());
    forManyInParallel(sums.size(), [&](size_t i) {
        const Neighbourhood& sum = sums[i];
        const glm::mat3 tensor(sum[4], sum[7], sum[8], sum[7], sum[5], sum[9], sum[8], sum[9], sum[6]);
        curvatures[i] = {normalizeOr({sum[0], sum[1], sum[2]}, kUp), tensor / (sum[kArea] + 1e-20F)};
    });
    return curvatures;
}

Bend strongestBend(const PointCurvature& point) {
    const auto& [normal, tensor] = point;
    const glm::vec3 u = anyTangent(normal);
    const glm::vec3 v = glm::cross(normal, u);

    const float mean = (glm::dot(u, tensor * u) + glm::dot(v, tensor * v)) / 2;
    const float sign = std::copysign(1.0F, mean);
    const glm::vec2 deviation = sign * glm::vec2(glm::dot(u, tensor * u) - mean, glm::dot(u, tensor * v));
    const float angle = std::atan2(deviation.y, deviation.x) / 2;
    return {mean + sign * glm::length(deviation), std::cos(angle) * v - std::sin(angle) * u};
}

void measureRise(const OutlineMesh& mesh, const std::vector<glm::vec3>& points, std::vector<Bend>& bends) {
    std::vector<float> areas(points.size(), 1e-20F);
    for (const Triangle& corners : mesh.triangles) {
        const glm::vec3 area = areaNormal(cornersOf(points, corners));
        glm::vec3 turnedGradient(0);
        for (int k = 0; k < 3; ++k)
            turnedGradient +=
                bends[corners[k]].curvature * (points[corners[(k + 2) % 3]] - points[corners[(k + 1) % 3]]);
        const glm::vec3 gradient = glm::cross(normalizeOr(area, kUp), turnedGradient);
        for (int k = 0; k < 3; ++k) {
            bends[corners[k]].rise += glm::dot(gradient, bends[corners[k]].across);
            areas[corners[k]] += glm::length(area);
        }
    }
    for (size_t i = 0; i < bends.size(); ++i) bends[i].rise /= std::copysign(areas[i], bends[i].curvature);
}

}  // namespace

Curvatures measureCurvatures(const OutlineMesh& mesh) {
    std::vector<Neighbourhood> sums = sumAroundPoints(mesh, mesh.points);
    const int rounds = roundsFor(kFoldBlur, sums);
    const int moreRounds = roundsFor(kSuggestiveBlur, sums) - rounds;
    spreadOut(mesh, rounds, sums);
    Curvatures curvatures{curvaturesFrom(sums)};
    spreadOut(mesh, moreRounds, sums);
    curvatures.forSuggestiveContours = curvaturesFrom(sums);
    return curvatures;
}

std::vector<Bend> measureBends(const OutlineMesh& mesh, const std::vector<PointCurvature>& curvatures) {
    std::vector<Bend> bends(curvatures.size());
    forManyInParallel(bends.size(), [&](size_t i) { bends[i] = strongestBend(curvatures[i]); });
    measureRise(mesh, mesh.points, bends);
    for (uint32_t edge = 0; edge < mesh.edges.size(); ++edge) {
        if (!mesh.isSmooth(edge)) bends[mesh.from(edge)].curvature = bends[mesh.to(edge)].curvature = 0;
    }
    return bends;
}

}  // namespace tamiss

#include "lines/curvature.hpp"

#include <glm/matrix.hpp>

#include <algorithm>

namespace tamiss {
namespace {

constexpr int kMostRounds = 24;

/// The sums that make a PointCurvature.
struct Neighbourhood {
    glm::mat3 tensor{0};
    glm::vec3 normal{0};
    float area = 0;

    void add(const Neighbourhood& other, float share) {
        tensor += share * other.tensor;
        normal += share * other.normal;
        area += share * other.area;
    }
};

/// Twice as long as the triangle's area.
glm::vec3 areaVector(const Triangle& corners, const std::vector<glm::vec3>& points) {
    return glm::cross(points[corners.y] - points[corners.x], points[corners.z] - points[corners.x]);
}

std::vector<Neighbourhood> sumAroundPoints(const OutlineMesh& mesh, const std::vector<glm::vec3>& points) {
    std::vector<Neighbourhood> sums(points.size());
    for (uint32_t edge = 0; edge < mesh.edges.size(); ++edge) {
        const glm::vec3 left = areaVector(mesh.triangles[edge / 3], points);
        Neighbourhood& sum = sums[mesh.from(edge)];
        sum.normal += left;
        sum.area += glm::length(left) / 6;
        if (!mesh.isSmooth(edge)) continue;
        const glm::vec3 right = areaVector(mesh.triangles[mesh.twins[edge] / 3], points);
        const glm::vec3 along = points[mesh.to(edge)] - points[mesh.from(edge)];
        const glm::vec3 direction = normalizeOr(along, kUp);
        const float angle = std::atan2(glm::dot(glm::cross(left, right), direction), glm::dot(left, right));
        sum.tensor += 0.5F * angle * glm::outerProduct(along, direction);
    }
    return sums;
}

/// Through the triangles and back. Each round spreads about as far as half an edge is long.
void spreadOut(const OutlineMesh& mesh, float blur, std::vector<Neighbourhood>& sums) {
    float area = 0;
    std::vector<float> triangleCounts(sums.size());
    for (const Neighbourhood& sum : sums) area += sum.area;
    for (uint32_t edge = 0; edge < mesh.edges.size(); ++edge) ++triangleCounts[mesh.from(edge)];
    const float wanted = 2 * blur * blur * static_cast<float>(sums.size()) / (area + 1e-12F);

    std::vector<Neighbourhood> spread;
    for (int round = static_cast<int>(std::clamp<float>(wanted, 1, kMostRounds)); round > 0; --round) {
        spread.assign(sums.size(), {});
        for (const Triangle& corners : mesh.triangles) {
            Neighbourhood pooled;
            for (int k = 0; k < 3; ++k) pooled.add(sums[corners[k]], 1 / (3 * triangleCounts[corners[k]]));
            for (int k = 0; k < 3; ++k) spread[corners[k]].add(pooled, 1);
        }
        sums.swap(spread);
    }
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
        const glm::vec3 area = areaVector(corners, points);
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

std::vector<PointCurvature> measurePointCurvatures(const OutlineMesh& mesh, float blur) {
    std::vector<Neighbourhood> sums = sumAroundPoints(mesh, mesh.points);
    spreadOut(mesh, blur, sums);
    std::vector<PointCurvature> curvatures;
    curvatures.reserve(sums.size());
    for (const Neighbourhood& sum : sums)
        curvatures.push_back({normalizeOr(sum.normal, kUp), sum.tensor / (sum.area + 1e-20F)});
    return curvatures;
}

std::vector<Bend> measureBends(const OutlineMesh& mesh, const std::vector<PointCurvature>& curvatures) {
    std::vector<Bend> bends(curvatures.size());
    std::ranges::transform(curvatures, bends.begin(), strongestBend);
    measureRise(mesh, mesh.points, bends);
    for (uint32_t edge = 0; edge < mesh.edges.size(); ++edge) {
        if (!mesh.isSmooth(edge)) bends[mesh.from(edge)].curvature = bends[mesh.to(edge)].curvature = 0;
    }
    return bends;
}

}  // namespace tamiss

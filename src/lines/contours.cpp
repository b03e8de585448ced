#include "lines/contours.hpp"

#include <algorithm>

namespace tamiss {
namespace {

constexpr int kSmoothingRounds = 4;
/// In pixels: the widest face whose side its smoothed normal can overrule.
constexpr float kSlack = 1.2F;
/// It has its full say once its cosine to the line of sight is this large.
constexpr float kSureCosine = 0.12F;

}  // namespace

void ContourFinder::smoothNormals(const OutlineMesh& mesh) {
    blurred_.resize(normals_.size());
    for (int round = 0; round < kSmoothingRounds; ++round) {
        for (uint32_t t = 0; t < normals_.size(); ++t) {
            blurred_[t] = normals_[t];
            for (uint32_t edge = 3 * t; edge < 3 * t + 3; ++edge)
                blurred_[t] += normals_[mesh.edges[edge] == EdgeKind::Smooth ? mesh.twins[edge] / 3 : t];
        }
        normals_.swap(blurred_);
    }
}

void ContourFinder::setPose(const OutlineMesh& mesh) {
    faces_.resize(mesh.triangles.size());
    normals_.resize(faces_.size());
    facesEye_.resize(faces_.size());
    marks_.resize(mesh.edges.size());
    const auto cornersOf = [&](size_t t) {
        const Triangle& corners = mesh.triangles[t];
        return glm::mat3(mesh.points[corners.x], mesh.points[corners.y], mesh.points[corners.z]);
    };
    for (size_t t = 0; t < faces_.size(); ++t) {
        const glm::mat3 p = cornersOf(t);
        const glm::vec3 area = glm::cross(p[1] - p[0], p[2] - p[0]);
        const float longest = std::sqrt(
            std::max({lengthSquared(p[1] - p[0]), lengthSquared(p[2] - p[1]), lengthSquared(p[0] - p[2])}));
        // A sliver's normal is mostly rounding, so it counts as smaller than it is long.
        const float size = std::min(0.7F * longest, 4 * std::sqrt(glm::length(area)));
        const glm::vec3 normal = normalizeOr(area, glm::vec3(0));
        normals_[t] = size * normal;
        faces_[t].plane = size * glm::vec4(normal, -glm::dot(normal, p[0]));
    }
    smoothNormals(mesh);
    for (size_t t = 0; t < faces_.size(); ++t) {
        const glm::vec3 normal = normalizeOr(normals_[t], kUp);
        faces_[t].smoothPlane = {normal, -glm::dot(normal, cornersOf(t) * glm::vec3(1.0F / 3))};
    }
}

/// Turns about the edge's end, through faces that are seen, to the next contour edge.
uint32_t ContourFinder::after(const OutlineMesh& mesh, uint32_t edge) const {
    for (edge = nextHalfEdge(edge); mesh.isSmooth(edge); edge = nextHalfEdge(mesh.twins[edge])) {
        if (facesEye_[mesh.twins[edge] / 3] == 0) return edge;
    }
    return kNone;
}

void ContourFinder::find(const OutlineMesh& mesh, const glm::vec4& eye, float pixelsPerUnit) {
    for (size_t t = 0; t < faces_.size(); ++t) {
        const float smoothSay = std::clamp(glm::dot(faces_[t].smoothPlane, eye) / kSureCosine, -1.0F, 1.0F);
        facesEye_[t] = glm::dot(faces_[t].plane, eye) * pixelsPerUnit + kSlack * smoothSay > 0 ? 1 : 0;
    }
    found_.clear();
    for (uint32_t t = 0; t < faces_.size(); ++t) {
        if (facesEye_[t] == 0) continue;
        for (uint32_t edge = 3 * t; edge < 3 * t + 3; ++edge) {
            if (!mesh.isSmooth(edge) || facesEye_[mesh.twins[edge] / 3] != 0) continue;
            found_.push_back(edge);
            marks_[edge] = Mark::Contour;
        }
    }
    for (const uint32_t edge : found_) {
        if (const uint32_t next = after(mesh, edge); next != kNone) marks_[next] = Mark::Follows;
    }

    // Open chains from their starts, and then the loops that are left.
    edges_.clear();
    starts_.resize(1);
    for (const Mark start : {Mark::Contour, Mark::Follows}) {
        for (uint32_t edge : found_) {
            if (marks_[edge] != start) continue;
            for (; edge != kNone && std::exchange(marks_[edge], Mark::None) != Mark::None;
                 edge = after(mesh, edge))
                edges_.push_back(edge);
            starts_.push_back(edges_.size());
        }
    }
}

}  // namespace tamiss

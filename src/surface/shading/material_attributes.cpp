#include "surface/shading/material_attributes.hpp"

#include <glm/packing.hpp>

namespace tamiss {
namespace {

/// Of a vertex in the welded triangle that it lies on.
glm::vec3 weightsIn(const WeldedMesh& welded, uint32_t triangle, const RegionVertex& vertex) {
    const Triangle& points = welded.triangles[triangle];
    const glm::vec3 atCorner(glm::equal(points, Triangle(vertex.point)));
    if (atCorner != glm::vec3(0)) return atCorner;

    const glm::dmat3 corners = cornersOf(welded.points, points);
    const glm::dvec3 position = vertex.position;
    glm::dvec3 areas;
    for (int k = 0; k < 3; ++k)
        areas[k] =
            glm::length(glm::cross(corners[(k + 1) % 3] - position, corners[(k + 2) % 3] - position)) + 1e-30;
    return areas / (areas.x + areas.y + areas.z);
}

/// The columns are the gradients of u and of v, times the triangle's area.
glm::mat2x3 uvGradients(const MeshPaint& paint, const WeldedMesh& welded, uint32_t triangle, MapRole role) {
    glm::mat2x3 gradients(0);
    for (uint32_t corner = 3 * triangle + 1; corner < 3 * triangle + 3; ++corner) {
        const glm::vec3 inwards =
            glm::cross(welded.faceNormals[triangle], welded.vector(nextHalfEdge(corner)));
        gradients +=
            glm::outerProduct(inwards, paint.at(corner).uvs[role] - paint.at(3 * triangle).uvs[role]);
    }
    return gradients / 2.0F;
}

/// A chart vertex as some of its triangles see it.
struct PaintedCorner {
    PaintedVertex paint;
    bool mirrorsNormalMap = false;

    /// Sums over those triangles, weighted by area.
    float area = 1e-30F;
    glm::vec4 densities{0};
    glm::mat2x3 tangents{0};
};

bool areAlike(const TextureSet& set, const PaintedCorner& a, const PaintedCorner& b) {
    const auto isSameMap = [&](MapRole role) { return isSamePlace(set, a.paint, b.paint, role); };
    return a.mirrorsNormalMap == b.mirrorsNormalMap && glm::distance(a.paint.color, b.paint.color) < 2e-3F &&
           std::ranges::all_of(kMapRoles, isSameMap);
}

/// What a welded triangle adds to the sums of its corners.
PaintedCorner sumsOf(const TextureSet& set, const MeshPaint& paint, const WeldedMesh& welded,
                     uint32_t triangle) {
    PaintedCorner sums{.area = welded.area(triangle)};
    for (const MapRole role : kMapRoles) {
        if (mapAt(set, paint.at(3 * triangle), role).texture == 0) continue;
        const glm::mat2x3 gradients = uvGradients(paint, welded, triangle, role);
        sums.densities[role] = std::max(glm::length(gradients[0]), glm::length(gradients[1]));
        if (role != kNormalMap) continue;
        sums.tangents = gradients;
        sums.mirrorsNormalMap =
            glm::dot(glm::cross(gradients[0], gradients[1]), welded.faceNormals[triangle]) < 0;
    }
    return sums;
}

PaintedVertex paintAt(const MeshPaint& paint, uint32_t triangle, const glm::vec3& weights) {
    PaintedVertex blend{glm::vec3(0), paint.at(3 * triangle).material, {}};
    for (int k = 0; k < 3; ++k) {
        const PaintedVertex& corner = paint.at(3 * triangle + k);
        blend.color += weights[k] * corner.color;
        for (const MapRole role : kMapRoles) blend.uvs[role] += weights[k] * corner.uvs[role];
    }
    return blend;
}

uint32_t packInChart(const glm::vec3& direction, const ChartVertex& vertex) {
    const glm::vec3 normal = glm::cross(vertex.alongU, vertex.alongV);
    const glm::vec3 shares(glm::dot(glm::cross(direction, vertex.alongV), normal),
                           glm::dot(glm::cross(vertex.alongU, direction), normal), 0);
    return glm::packHalf2x16(normalizeOr(shares, glm::vec3(0)));
}

MaterialAttributes attributesOf(const TextureSet& set, const PaintedCorner& corner,
                                const ChartVertex& charted, const RegionVertex& vertex) {
    MaterialAttributes attributes{.color = glm::vec4(corner.paint.color, 1) * 255.0F + 0.5F,
                                  .featureDistance = vertex.featureDistance};
    attributes.uvs[kColorMap] = (glm::vec2(vertex.position) + 1.0F) / 2.0F;
    for (const MapRole role : kMapRoles) {
        const glm::vec2& uv = corner.paint.uvs[role];
        if (std::isfinite(uv.x + uv.y)) attributes.uvs[role] = uv;
        attributes.maps[role] = {mapAt(set, corner.paint, role), corner.densities[role] / corner.area};
    }
    if (attributes.maps[kNormalMap].texture() != 0) {
        const float sign = mapAt(set, corner.paint, kNormalMap).strength < 0 ? -1 : 1;
        for (int k = 0; k < 2; ++k)
            attributes.tangents[k] = packInChart(corner.tangents[k] * (sign / corner.area), charted);
    }
    return attributes;
}

}  // namespace

PackedMap::PackedMap(const SurfaceMap& map, float density) {
    const auto byte = [](float value) {
        return value > 0 ? static_cast<uint32_t>(std::min(value + 0.5F, 255.0F)) : 0;
    };
    bits = (map.texture >> kLayerBits == 0 ? map.texture : 0) | static_cast<uint32_t>(map.wraps[0]) << 12 |
           static_cast<uint32_t>(map.wraps[1]) << 14 | byte(8 * std::log2(density) + 128) << 16 |
           byte(100 * std::abs(map.strength)) << 24;
}

std::vector<MaterialAttributes> addMaterialAttributes(const TextureSet& set, const MeshPaint& paint,
                                                      const WeldedMesh& welded, const RegionMesh& mesh,
                                                      Atlas& atlas) {
    std::vector<PaintedCorner> corners(atlas.vertices.size());
    std::vector<uint32_t> latestCopy(atlas.vertices.size(), kNone);
    std::vector<uint32_t> earlierCopy(atlas.vertices.size(), kNone);
    for (ChartTriangle& charted : atlas.triangles) {
        const uint32_t origin = mesh.origins[charted.triangle];
        const PaintedCorner sums = sumsOf(set, paint, welded, origin);
        for (int k = 0; k < 3; ++k) {
            const uint32_t vertex = charted.corners[k];
            const glm::vec3 weights = weightsIn(welded, origin, mesh.vertices[atlas.vertices[vertex].vertex]);
            const PaintedCorner corner{paintAt(paint, origin, weights), sums.mirrorsNormalMap};
            uint32_t copy = latestCopy[vertex];
            while (copy != kNone && !areAlike(set, corners[copy], corner)) copy = earlierCopy[copy];
            if (copy == kNone) {
                copy = latestCopy[vertex] == kNone ? vertex
                                                   : atlas.addVertex(ChartVertex(atlas.vertices[vertex]));
                corners.resize(atlas.vertices.size());
                earlierCopy.resize(atlas.vertices.size());
                corners[copy] = corner;
                earlierCopy[copy] = std::exchange(latestCopy[vertex], copy);
            }
            corners[copy].area += sums.area;
            corners[copy].densities += sums.densities;
            corners[copy].tangents += sums.tangents;
            charted.corners[k] = copy;
        }
    }
    std::vector<MaterialAttributes> attributes;
    attributes.reserve(corners.size());
    for (size_t v = 0; v < corners.size(); ++v)
        attributes.push_back(
            attributesOf(set, corners[v], atlas.vertices[v], mesh.vertices[atlas.vertices[v].vertex]));
    return attributes;
}

}  // namespace tamiss

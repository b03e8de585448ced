#include "surface/shading/paint.hpp"

#include <glm/common.hpp>

#include "base/srgb.hpp"
#include "surface/mesh/repair.hpp"

namespace tamiss {
namespace {

glm::vec3 linearColorAt(const Scene& scene, const Mesh& mesh, size_t vertex) {
    const glm::vec4& color = scene.materials[mesh.material].color;
    return mesh.colors.empty() ? color : color * mesh.colors[vertex];
}

glm::vec3 texelAt(const TextureSet& set, const MeshPaint& paint, uint32_t triangle, const glm::vec3& weights,
                  MapRole role) {
    const SurfaceMap map = mapAt(set, paint.at(3 * triangle), role);
    if (map.texture == 0) return glm::vec3(map.strength);
    glm::vec2 uv(0);
    for (int k = 0; k < 3; ++k) uv += weights[k] * paint.at(3 * triangle + k).uvs[role];
    return std::isfinite(uv.x + uv.y) ? map.strength * set.textures[map.texture - 1].at(uv, map.wraps)
                                      : glm::vec3(map.strength);
}

}  // namespace

std::optional<glm::vec3> plainColorOf(const Scene& scene) {
    const std::vector<const Mesh*> meshes = visibleMeshes(scene);
    if (meshes.empty() || meshes[0]->positions.empty()) return glm::vec3(1);
    const glm::vec3 color = linearColorAt(scene, *meshes[0], 0);
    const glm::vec3 emission = scene.materials[meshes[0]->material].emission;
    for (const Mesh* mesh : meshes) {
        if (std::ranges::any_of(kMapRoles,
                                [&](MapRole role) { return usedMap(scene, *mesh, role) != nullptr; }) ||
            scene.materials[mesh->material].emission != emission)
            return {};
        for (size_t v = 0; v < std::max<size_t>(mesh->colors.size(), 1); ++v) {
            if (linearColorAt(scene, *mesh, v) != color) return {};
        }
    }
    return srgbFromLinear(color);
}

MeshPaint paintOf(const Scene& scene, const PlacedMesh& placed, const std::vector<Triangle>& sources) {
    MeshPaint paint{.corners = sources};
    paint.vertices.reserve(placed.mesh.positions.size());
    for (const Mesh* mesh : placed.sources) {
        std::array<const TextureMap*, kMapRoles.size()> maps{};
        for (const MapRole role : kMapRoles) maps[role] = usedMap(scene, *mesh, role);
        const TextureMap firstUvSet;
        if (scene.materials[mesh->material].colorMap.image == kNoImage && !mesh->uvSets.empty())
            maps[kColorMap] = &firstUvSet;

        PaintedVertex vertex{.material = mesh->material};
        for (size_t v = 0; v < mesh->positions.size(); ++v) {
            if (v == 0 || !mesh->colors.empty())
                vertex.color = srgbFromLinear(linearColorAt(scene, *mesh, v));
            for (const MapRole role : kMapRoles) {
                const TextureMap* map = maps[role];
                vertex.uvs[role] = map == nullptr
                                       ? glm::vec2(NAN)
                                       : map->imageFromUv * glm::vec3(mesh->uvSets[map->uvSet][v], 1);
            }
            paint.vertices.push_back(vertex);
        }
    }
    return paint;
}

SurfaceMap mapAt(const TextureSet& set, const PaintedVertex& vertex, MapRole role) {
    const SurfaceMap& map = set.materials[vertex.material][role];
    if (map.texture == 0 || std::isfinite(vertex.uvs[role].x + vertex.uvs[role].y)) return map;
    return {.strength = role == kColorMap ? 1.0F : 0.0F};
}

bool continuesAcross(const TextureSet& set, const MeshPaint& paint, uint32_t edge, uint32_t twin,
                     MapRole role) {
    return isSamePlace(set, paint.at(edge), paint.at(nextHalfEdge(twin)), role) &&
           isSamePlace(set, paint.at(nextHalfEdge(edge)), paint.at(twin), role);
}

bool isSamePlace(const TextureSet& set, const PaintedVertex& a, const PaintedVertex& b, MapRole role) {
    // Two UVs that are missing are NaN, and count as the same.
    const bool isApart = glm::distance(a.uvs[role], b.uvs[role]) > 2e-5F * (1 + glm::length(a.uvs[role]));
    return !isApart && mapAt(set, a, role) == mapAt(set, b, role);
}

glm::vec3 colorAt(const TextureSet& set, const MeshPaint& paint, uint32_t triangle,
                  const glm::vec3& weights) {
    glm::vec3 color(0);
    for (int k = 0; k < 3; ++k) color += weights[k] * paint.at(3 * triangle + k).color;
    return color * texelAt(set, paint, triangle, weights, kColorMap);
}

void PaintSurvey::add(const TextureSet& set, const PlacedMesh& placed, const MeshPaint& paint) {
    constexpr float kSamplesPerArea = 2000;
    constexpr int kMostSamples = 64;
    constexpr float kFaintestGlow = 0.1F;
    double copies = 0;
    for (const InstancePlacement& placement : placed.placements)
        copies += std::pow(std::abs(glm::determinant(placement.worldFromPrototype)), 2.0 / 3);

    for (uint32_t t = 0; t < paint.corners.size(); ++t) {
        const float area = glm::length(areaNormal(cornersOf(placed.mesh.positions, paint.corners[t]))) / 2;
        const int samples = 1 + static_cast<int>(std::min<float>(area * kSamplesPerArea, kMostSamples));
        const double share = copies * area / samples;
        for (int i = 0; i < samples; ++i) {
            // Roberts's R2 sequence, folded into the triangle.
            glm::vec2 at = glm::fract(1.0F / 3 + static_cast<float>(i) * glm::vec2(0.7548777F, 0.5698403F));
            if (at.x + at.y > 1) at = 1.0F - at;
            const glm::vec3 weights(at, 1 - at.x - at.y);
            const double grey = greyOf(colorAt(set, paint, t, weights));
            area_ += share;
            greys_ += share * grey;
            squaredGreys_ += share * grey * grey;
            if (greyOf(texelAt(set, paint, t, weights, kEmissionMap)) > kFaintestGlow) glowingArea_ += share;
        }
    }
}

float PaintSurvey::typicalGrey() const {
    const double mean = greys_ / area_;
    return std::min(mean + 0.5 * std::sqrt(std::max(squaredGreys_ / area_ - mean * mean, 0.0)), 1.0);
}

float PaintSurvey::emissionGain() const {
    return 1 - glm::smoothstep(0.4, 0.75, glowingArea_ / area_);
}

}  // namespace tamiss

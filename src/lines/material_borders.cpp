#include "lines/material_borders.hpp"

#include <glm/common.hpp>

#include "lines/edge_points.hpp"
#include "lines/feature_edges.hpp"
#include "lines/polylines.hpp"

namespace tamiss {
namespace {

constexpr float kFaintestBorder = 0.04F;

/// The two sides of a UV seam never quite match, so a border between textures has to prove itself: by its
/// mean contrast, and by its contrast times its length in model radii.
constexpr float kFaintestSeam = 0.1F;
constexpr float kLightestSeam = 0.004F;

/// The mean colour along a half-edge, on its own side.
glm::vec3 colorAlong(const TextureSet& set, const MeshPaint& paint, uint32_t edge) {
    // Texels at the very rim of an island are mixed with what lies outside.
    constexpr float kInsetTexels = 2.5F;
    constexpr int kSamples = 5;
    const uint32_t end = nextHalfEdge(edge);
    const uint32_t apex = nextHalfEdge(end);
    float inset = 0;
    if (const uint32_t texture = mapAt(set, paint.at(edge), kColorMap).texture; texture != 0) {
        const glm::vec2 size = set.textures[texture - 1].image.size;
        const glm::vec2 base = size * (paint.at(end).uvs[kColorMap] - paint.at(edge).uvs[kColorMap]);
        const glm::vec2 side = size * (paint.at(apex).uvs[kColorMap] - paint.at(edge).uvs[kColorMap]);
        const float height = std::abs(base.x * side.y - base.y * side.x) / (glm::length(base) + 1e-20F);
        inset = std::min(1.0F / 3, kInsetTexels / (height + 1e-20F));
    }
    glm::vec3 sum(0);
    for (int i = 0; i < kSamples; ++i) {
        glm::vec3 weights;
        weights[static_cast<int>(apex % 3)] = inset;
        weights[static_cast<int>(end % 3)] = (1 - inset) * (i + 0.5F) / kSamples;
        weights[static_cast<int>(edge % 3)] = (1 - inset) * (1 - (i + 0.5F) / kSamples);
        sum += colorAt(set, paint, edge / 3, weights);
    }
    return sum / static_cast<float>(kSamples);
}

}  // namespace

float strengthOfContrast(float contrast) {
    return glm::mix(0.6F, 1.0F, glm::smoothstep(0.08F, 0.4F, contrast));
}

std::vector<MeshLine> findMaterialBorders(const Surface& surface, uint32_t prototype) {
    const OutlineMesh& mesh = surface.outlineMeshes[prototype];
    const MeshPaint& paint = mesh.paint;
    const TextureSet& set = surface.textureSet;
    if (paint.corners.empty()) return {};

    struct Step {
        float contrast;
        bool isCertain;  ///< It parts two materials without textures.
    };
    std::vector<Step> steps;
    std::vector<uint32_t> pointAtEnd;
    for (uint32_t edge = 0; edge < mesh.edges.size(); ++edge) {
        const uint32_t twin = mesh.twins[edge];
        if (twin < edge || !mesh.isSmooth(edge)) continue;
        const PaintedVertex& left = paint.at(edge);
        const PaintedVertex& right = paint.at(nextHalfEdge(twin));
        // Edges within an island are left to findTextureEdges.
        if (continuesAcross(set, paint, edge, twin, kColorMap) && left.color == right.color &&
            paint.at(nextHalfEdge(edge)).color == paint.at(twin).color)
            continue;
        const float contrast = glm::distance(opponentColor(colorAlong(set, paint, edge)),
                                             opponentColor(colorAlong(set, paint, twin)));
        if (!(contrast > kFaintestBorder) || isFeatureEdge(mesh, edge)) continue;
        const bool hasTexture =
            mapAt(set, left, kColorMap).texture + mapAt(set, right, kColorMap).texture != 0;
        steps.push_back({contrast, !hasTexture && left.material != right.material});
        pointAtEnd.insert(pointAtEnd.end(), {mesh.from(edge), mesh.to(edge)});
    }

    std::vector<MeshLine> lines;
    SegmentChainer(SegmentChainer::AtCorner::Follow)
        .forEachChain(mesh.points, pointAtEnd, [&](std::span<const uint32_t> ends) {
            float length = 0;
            float weight = 0;
            bool isCertain = false;
            for (const uint32_t end : ends.first(ends.size() - 1)) {
                const float step =
                    glm::distance(mesh.points[pointAtEnd[end]], mesh.points[pointAtEnd[end ^ 1]]);
                length += step;
                weight += step * steps[end / 2].contrast;
                isCertain = isCertain || steps[end / 2].isCertain;
            }
            if (!isCertain && weight < std::max(kLightestSeam, kFaintestSeam * length)) return;
            MeshLine& line = lines.emplace_back(MeshLine{LineKind::Material});
            for (const uint32_t end : ends)
                line.points.push_back(
                    {.corners = Triangle(pointAtEnd[end]), .strength = strengthOfContrast(weight / length)});
        });
    return lines;
}

}  // namespace tamiss

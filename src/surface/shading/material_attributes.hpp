// Carries a model's paint over to the vertices of its charts, in the layout that the GPU reads.
#pragma once

#include "surface/charts/atlas.hpp"
#include "surface/shading/paint.hpp"

namespace tamiss {

/// One of a vertex's maps in one integer; shaders/include/material.glsl unpacks it.
struct PackedMap {
    static constexpr int kLayerBits = 12;

    /// From the lowest: the texture, 2 bits for each wrap, 8 for 128 + 8 log2(density) and 8 for the strength
    /// in hundredths.
    uint32_t bits = 0;

    PackedMap() = default;
    /// `density` is in widths of the image for each unit of length.
    PackedMap(const SurfaceMap& map, float density);

    uint32_t texture() const { return bits & ((1U << kLayerBits) - 1); }
};

/// What the tone needs of a vertex only for materials and indication. Four texels.
struct MaterialAttributes {
    /// Without UVs, that of the colour map is the vertex's place as seen from the front.
    std::array<glm::vec2, kMapRoles.size()> uvs{};
    std::array<PackedMap, kMapRoles.size()> maps;
    /// The directions in which the normal map's u and v grow, each as two half floats: its shares of the
    /// vertex's alongU and alongV. They thereby follow every pose and mirroring.
    glm::uvec2 tangents{0};
    glm::u8vec4 color{255};     ///< The material's times the vertex's, in sRGB.
    float featureDistance = 0;  ///< From 0 at edges and tight bends to 1 far from any.
};

/// Returns one for each vertex of the atlas, which it first splits at UV seams and borders of materials.
std::vector<MaterialAttributes> addMaterialAttributes(const TextureSet& set, const MeshPaint& paint,
                                                      const WeldedMesh& welded, const RegionMesh& mesh,
                                                      Atlas& atlas);

}  // namespace tamiss

// Carries a model's paint over to the vertices of its charts, in the layout that the GPU reads.
#pragma once

#include "surface/charts/atlas.hpp"
#include "surface/shading/paint.hpp"

namespace tamiss {

/// One of a vertex's maps in one integer; shaders/include/material.glsl unpacks it.
struct PackedMap {
    static constexpr int kLayerBits = 12;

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
    float grey = 1;             ///< Of the material's colour times the vertex colour, in sRGB.
    float featureDistance = 0;  ///< From 0 at edges and tight bends to 1 far from any.
};

/// Returns one for each vertex of the atlas, which it first splits at UV seams and borders of materials.
std::vector<MaterialAttributes> addMaterialAttributes(const TextureSet& set, const MeshPaint& paint,
                                                      const WeldedMesh& welded, const RegionMesh& mesh,
                                                      Atlas& atlas);

}  // namespace tamiss

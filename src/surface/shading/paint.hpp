// How a prototype's materials, vertex colours and UVs lie on its welded mesh, and how light a model is.
#pragma once

#include "surface/layout.hpp"
#include "surface/shading/textures.hpp"

namespace tamiss {

struct PaintedVertex {
    glm::vec3 color{1};  ///< The material's times the vertex's, in sRGB.
    uint32_t material = 0;
    /// In the image of each map, and NaN if the mesh cannot show it. Without a colour map, its place is taken
    /// by the first UV set.
    std::array<glm::vec2, kMapRoles.size()> uvs{};
};

struct MeshPaint {
    std::vector<PaintedVertex> vertices;  ///< Those of the mesh as it came.
    std::vector<Triangle> corners;        ///< For each welded triangle.

    const PaintedVertex& at(uint32_t corner) const { return vertices[vertexAtCorner(corners, corner)]; }
};

/// In sRGB, the colour of a scene that has one all over, and no maps. Such a scene needs no paint.
std::optional<glm::vec3> plainColorOf(const Scene& scene);

MeshPaint paintOf(const Scene& scene, const PlacedMesh& placed, const std::vector<Triangle>& sources);

/// The map as a vertex has it: without a texture if the vertex has no place in it.
SurfaceMap mapAt(const TextureSet& set, const PaintedVertex& vertex, MapRole role);

/// Whether two half-edges of one edge lie at the same place in the same map, or have none.
bool continuesAcross(const TextureSet& set, const MeshPaint& paint, uint32_t edge, uint32_t twin,
                     MapRole role);

/// Whether two vertices do.
bool isSamePlace(const TextureSet& set, const PaintedVertex& a, const PaintedVertex& b, MapRole role);

/// In sRGB, with the colour map. Corners that are not of one material take that of the first.
glm::vec3 colorAt(const TextureSet& set, const MeshPaint& paint, uint32_t triangle, const glm::vec3& weights);

/// Sums over the area of a model.
class PaintSurvey {
public:
    void add(const TextureSet& set, const PlacedMesh& placed, const MeshPaint& paint);

    /// The grey that is drawn like no material at all. It leans to the light side, as paper does.
    float typicalGrey() const;
    /// How far emission counts. A model that glows all over uses it to look unlit, and has no lamps.
    float emissionGain() const;

private:
    double area_ = 1e-30;
    double greys_ = 0;
    double squaredGreys_ = 0;
    double glowingArea_ = 0;
};

}  // namespace tamiss

// The images of a scene's materials, decoded and cleaned for tone and for lines.
#pragma once

#include "base/error.hpp"
#include "scene/scene.hpp"

namespace tamiss {

/// What a material uses an image for. shaders/include/material.glsl has the same order.
enum MapRole : uint8_t { kColorMap, kNormalMap, kOcclusionMap, kEmissionMap };
constexpr std::array kMapRoles{kColorMap, kNormalMap, kOcclusionMap, kEmissionMap};

using Wraps = std::array<Wrap, 2>;

struct SurfaceTexture {
    MapRole role = kColorMap;
    /// The bottom row comes first. Alpha is 0 where no triangle shows it, and the colour there is spread from
    /// the islands nearby, so that the background of an atlas never bleeds in. Heights have become normals.
    Image image;

    /// The nearest texel, from 0 to 1.
    glm::vec3 at(glm::vec2 uv, const Wraps& wraps) const;
};

struct SurfaceMap {
    uint32_t texture = 0;  ///< Counted from 1; 0 for none.
    Wraps wraps{};
    float strength = 1;  ///< The normal map's scale, the occlusion's strength, or the grey of the emission.

    bool operator==(const SurfaceMap&) const = default;
};

using SurfaceMaterial = std::array<SurfaceMap, kMapRoles.size()>;

struct TextureSet {
    std::vector<SurfaceTexture> textures;
    std::vector<SurfaceMaterial> materials;  ///< One for each of the scene's.
};

/// Null unless the mesh's material has the map, the mesh has its UVs, and it has any effect.
const TextureMap* usedMap(const Scene& scene, const Mesh& mesh, MapRole role);

/// The meshes that some visible instance shows.
std::vector<const Mesh*> visibleMeshes(const Scene& scene);

/// An image that cannot be read is left out, with a warning.
TextureSet loadTextures(const Scene& scene, const Report& warn);

/// The texel that stands in for one that may lie outside.
int wrapTexel(int texel, int size, Wrap wrap);

/// Averages square blocks of texels, the smallest that leave no side over `longestSide`.
Image shrunk(const Image& image, int longestSide);

}  // namespace tamiss

// How opaque a mesh is at each point, by its material, its textures and its vertex colours.
#pragma once

#include <array>
#include <map>

#include "base/error.hpp"
#include "base/image.hpp"
#include "scene/scene.hpp"

namespace tamiss::solids {

/// One channel of an image, from 0 to 255.
using Channel8 = Grid<uint8_t>;

struct OpacityImage {
    /// Slightly blurred, so that contours do not follow the pixels. Each level is half the size of the last.
    /// There are none if the image is opaque throughout.
    std::vector<Channel8> levels;
    Channel8 brightness;
};

/// Decodes each image once, when it is first asked for.
class OpacityImages {
public:
    OpacityImages(const Scene& scene, const Report& warn) : scene_(scene), warn_(warn) {}

    /// An opacity map that has no alpha of its own gives it by its brightness.
    const OpacityImage& get(uint32_t image, bool isOpacityMap);

private:
    const Scene& scene_;
    const Report& warn_;
    std::map<std::pair<uint32_t, bool>, OpacityImage> images_;
};

/// Exporters name the colour's image as the opacity map too, and mean only its alpha, if it has any.
inline TextureMap ownOpacityMap(const Material& material) {
    return material.opacityMap.image != material.colorMap.image ? material.opacityMap : TextureMap{};
}

/// The opacity over one triangle. Points are given by the weights of its second and third corners.
class TriangleOpacity {
public:
    /// `level` counts the halvings of the textures.
    TriangleOpacity(const Mesh& mesh, const Material& material, const Triangle& corners,
                    OpacityImages& images, int level = 0);

    float at(const glm::vec2& point) const;

    /// Of the colour, in sRGB.
    float brightnessAt(const glm::vec2& point) const;

    /// The edges from the first corner, in texels of the finer texture; 0 without any.
    const glm::mat2& texelEdges() const { return texelEdges_; }

    /// Equal for triangles of one material whose opacity is the same.
    std::array<float, 15> key() const;

private:
    struct Layer {
        const Channel8* alpha = nullptr;
        const Channel8* brightness = nullptr;
        glm::mat3x2 imageFromPoint{0};
        std::array<Wrap, 2> wrap{};
    };

    std::array<Layer, 2> layers_;
    glm::vec3 cornerAlphas_;
    float brightness_;
    glm::mat2 texelEdges_{0};
};

}  // namespace tamiss::solids

#include "render/resources/material_textures.hpp"

#include <bit>

#include "base/image_reader.hpp"
#include "base/parallel.hpp"

namespace tamiss {
namespace {

constexpr int kSmallestLayer = 64;
constexpr int kLargestLayer = 1024;

/// Takes an image that is no larger than the layer.
Image stretched(const Image& image, int side) {
    if (image.size == glm::ivec2(side)) return image;
    Image layer(glm::ivec2{side});
    forEachInParallel(3, [&](size_t index) {
        const auto channel = static_cast<int>(index);
        GreyImage values(image.size);
        for (size_t i = 0; i < values.pixels.size(); ++i) values.pixels[i] = image.pixels[i][channel];
        // A tiny image is a palette or pixel art, whose texels must not run into each other.
        if (std::max(image.size.x, image.size.y) > kSmallestLayer) values = resized(values, layer.size, true);
        for (int y = 0; y < side; ++y) {
            const float* row = &values.at(0, y * values.size.y / side);
            for (int x = 0; x < side; ++x)
                layer.at(x, y)[channel] = std::min(row[x * values.size.x / side] + 0.5F, 255.0F);
        }
    });
    return layer;
}

}  // namespace

gl::Texture textureArrayOf(std::span<const SurfaceTexture> textures) {
    int side = 1;
    for (const SurfaceTexture& texture : textures)
        side = std::max({side, kSmallestLayer, texture.image.size.x, texture.image.size.y});
    side = std::min<int>(std::bit_ceil<unsigned>(side), kLargestLayer);
    // Any more are drawn with the last.
    const auto layers =
        static_cast<int>(std::min(textures.size() + 1, gl::limit(GL_MAX_ARRAY_TEXTURE_LAYERS)));
    gl::Texture array("material textures", GL_RGBA8, glm::ivec2(side), std::bit_width<unsigned>(side),
                      layers);
    for (int index = 0; index < layers; ++index) {
        const Image layer = index == 0 ? Image(glm::ivec2(side), glm::u8vec4(255))
                                       : stretched(shrunk(textures[index - 1].image, side), side);
        array.uploadLayer(GL_RGBA, GL_UNSIGNED_BYTE, layer.pixels.data(), index);
    }
    glGenerateTextureMipmap(array.id());
    array.setSampling(GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR, GL_REPEAT);
    return array;
}

}  // namespace tamiss

#include "render/resources/material_textures.hpp"

#include <bit>

#include "base/image_reader.hpp"
#include "base/srgb.hpp"

namespace tamiss {
namespace {

constexpr int kSmallestLayer = 64;
constexpr int kLargestLayer = 1024;

void fillLayer(const SurfaceTexture& texture, Grid<glm::u8vec2>& layer) {
    const Image image = shrunk(texture.image, layer.size.x);
    const bool isColor = texture.role == kColorMap || texture.role == kEmissionMap;
    for (int channel = 0; channel < (texture.role == kNormalMap ? 2 : 1); ++channel) {
        GreyImage values(image.size);
        std::ranges::transform(image.pixels, values.pixels.begin(), [&](const glm::u8vec4& texel) {
            return isColor ? greyOf(glm::vec3(texel)) : texel[channel];
        });
        // A tiny image is a palette or pixel art, whose texels must not run into each other.
        if (std::max(image.size.x, image.size.y) > kSmallestLayer) values = resized(values, layer.size, true);
        for (int y = 0; y < layer.size.y; ++y) {
            const float* row = &values.at(0, y * values.size.y / layer.size.y);
            for (int x = 0; x < layer.size.x; ++x)
                layer.at(x, y)[channel] = std::min(row[x * values.size.x / layer.size.x] + 0.5F, 255.0F);
        }
    }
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
    gl::Texture array("material textures", GL_RG8, glm::ivec2(side), std::bit_width<unsigned>(side), layers);
    Grid<glm::u8vec2> layer(glm::ivec2(side), glm::u8vec2(255));
    for (int index = 0; index < layers; ++index) {
        if (index > 0) fillLayer(textures[index - 1], layer);
        array.uploadLayer(GL_RG, GL_UNSIGNED_BYTE, layer.pixels.data(), index);
    }
    glGenerateTextureMipmap(array.id());
    array.setSampling(GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR, GL_REPEAT);
    return array;
}

}  // namespace tamiss

#include "render/resources/image_texture.hpp"

#include <algorithm>
#include <bit>

#include "base/image_reader.hpp"

namespace tamiss {
namespace {

int levelsFor(glm::ivec2 size) {
    return static_cast<int>(std::bit_width<unsigned>(std::max(size.x, size.y)));
}

void filter(const gl::Texture& texture, GLenum wrap) {
    glGenerateTextureMipmap(texture.id());
    texture.setSampling(GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR, wrap);
}

}  // namespace

gl::Texture textureOf(std::string_view label, const GreyImage& image, GLenum wrap) {
    gl::Texture texture(label, GL_R8, image.size, levelsFor(image.size));
    texture.upload(GL_RED, GL_FLOAT, flipped(image).pixels.data());
    filter(texture, wrap);
    return texture;
}

gl::Texture textureArrayOf(std::string_view label, std::span<const GreyImage> images) {
    const glm::ivec2 size(images.empty() ? 1 : 512);
    // Any more are drawn with the last.
    const auto layers = static_cast<int>(std::min(images.size() + 1, gl::limit(GL_MAX_ARRAY_TEXTURE_LAYERS)));
    gl::Texture texture(label, GL_R8, size, levelsFor(size), layers);
    for (int layer = 0; layer < layers; ++layer) {
        const GreyImage image =
            layer == 0 ? GreyImage(size, 1) : flipped(resized(images[layer - 1], size, true));
        texture.uploadLayer(GL_RED, GL_FLOAT, image.pixels.data(), layer);
    }
    filter(texture, GL_REPEAT);
    return texture;
}

}  // namespace tamiss

#include "render/resources/image_texture.hpp"

#include <algorithm>
#include <bit>

namespace tamiss {

gl::Texture textureOf(std::string_view label, const GreyImage& image, GLenum wrap) {
    const auto levels = static_cast<int>(std::bit_width<unsigned>(std::max(image.size.x, image.size.y)));
    gl::Texture texture(label, GL_R8, image.size, levels);
    texture.upload(GL_RED, GL_FLOAT, flipped(image).pixels.data());
    glGenerateTextureMipmap(texture.id());
    texture.setSampling(GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR, wrap);
    return texture;
}

}  // namespace tamiss

// Grey images as filtered textures.
#pragma once

#include <string>

#include "base/image.hpp"
#include "gl/objects.hpp"

namespace tamiss {

/// With mipmaps, and the image's top row at v = 1.
gl::Texture textureOf(std::string_view label, const GreyImage& image, GLenum wrap);

}  // namespace tamiss

// Grey images as filtered textures.
#pragma once

#include <span>
#include <string>

#include "base/image.hpp"
#include "gl/objects.hpp"

namespace tamiss {

/// With mipmaps, and the image's top row at v = 1.
gl::Texture textureOf(std::string_view label, const GreyImage& image, GLenum wrap);

/// A white layer, then the images, all at one size.
gl::Texture textureArrayOf(std::string_view label, std::span<const GreyImage> images);

}  // namespace tamiss

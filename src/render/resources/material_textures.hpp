// A surface's textures as one array.
#pragma once

#include <span>

#include "gl/objects.hpp"
#include "surface/shading/textures.hpp"

namespace tamiss {

/// A white layer, then the textures, all at one size and with mipmaps.
gl::Texture textureArrayOf(std::span<const SurfaceTexture> textures);

}  // namespace tamiss

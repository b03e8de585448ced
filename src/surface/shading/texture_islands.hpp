// Tells the texels that a model shows from the background between its UV islands.
#pragma once

#include <span>

#include "scene/scene.hpp"

namespace tamiss {

struct TextureUse {
    const Mesh* mesh;
    const TextureMap* map;
};

/// Sets alpha to 0 where no triangle lies, and fills all that has alpha 0 with the colours nearby. The
/// image's bottom row comes first.
void keepIslands(std::span<const TextureUse> uses, Image& image);

}  // namespace tamiss

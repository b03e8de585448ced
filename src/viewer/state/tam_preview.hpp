// The sheet of the tonal art map as a texture, remade when its settings change.
#pragma once

#include <optional>

#include "gl/objects.hpp"
#include "render/resources/texture_recipes.hpp"
#include "settings/changes.hpp"

namespace tamiss {

class TamPreview {
public:
    void update(const Settings& settings);

    /// Top row first. Empty if the map cannot be made; drawing with it says why.
    const gl::Texture& texture() const { return texture_; }

private:
    Derived<TamRecipe> wanted_{tamRecipeOf};
    std::optional<TamRecipe> recipe_;
    gl::Texture texture_;
};

}  // namespace tamiss

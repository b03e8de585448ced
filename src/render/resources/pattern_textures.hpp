// The textures of the texture techniques. Each is made on first use, and again when its settings change.
#pragma once

#include <array>
#include <optional>

#include "gl/objects.hpp"
#include "pattern/halftone.hpp"
#include "pattern/tam_painting.hpp"
#include "render/frame.hpp"
#include "render/resources/texture_recipes.hpp"
#include "settings/changes.hpp"

namespace tamiss {

/// How a texture lies on the surface at zoom 1.
struct Tiling {
    glm::vec2 tilePixels{1};
    float finestZoom = 1;   ///< The zoom at which the finest mip level has its proper size.
    float alongWeight = 1;  ///< How much foreshortening along x counts towards the mip level.
};

struct TiledTextures {
    gl::Inputs inputs;
    Tiling tiling;
};

/// For shaders/texture/tam_blend.glsl.
class TamTextures {
public:
    TiledTextures textures(const Frame& frame);

private:
    Derived<TamRecipe> wanted_{tamRecipeOf};
    std::optional<TamRecipe> madeFrom_;
    TamRaster raster_;
    std::array<gl::Texture, 2> tones_;
};

/// For shaders/gather/gather_tam.frag.
class TamListTextures {
public:
    TiledTextures textures(const Settings& settings);

private:
    Derived<TamRecipe> wanted_{listedTamRecipeOf};
    std::optional<TamRecipe> madeFrom_;
    gl::Texture lists_;
    gl::Buffer entryBuffer_;
    gl::Buffer strokeBuffer_;
    gl::Texture entries_;
    gl::Texture strokes_;
};

/// For shaders/texture/halftone.frag.
class HalftoneTextures {
public:
    TiledTextures lines(const Frame& frame);
    TiledTextures strokes(const Frame& frame);

private:
    /// With neither, the pattern is the built-in lines.
    struct Source {
        std::string image;
        std::optional<TamRecipe> strokes;

        bool operator==(const Source&) const = default;
    };

    static Source sourceOf(const Settings& settings);
    gl::Inputs inputs(const Frame& frame);
    Tiling imageTiling(const Settings& settings) const;

    Derived<Source> wanted_{sourceOf};
    std::optional<Source> madeFrom_;
    std::optional<float> tableSharpness_;
    HalftonePattern levels_;
    gl::Texture pattern_;
    gl::Texture intensities_;
};

}  // namespace tamiss

// What the settings ask of the generated textures. Nothing here needs OpenGL.
#pragma once

#include "pattern/tam.hpp"
#include "settings/settings.hpp"

namespace tamiss {

/// More than 1 for wide strokes, which would not fit into the coarsest level otherwise.
float pixelsPerTamTexel(const Settings& settings);

/// At zoom 1.
float pixelsPerTamTile(const Settings& settings);

TamRecipe tamRecipeOf(const Settings& settings);

/// For gathering. The strokes are drawn anew, and it is their ink that must make the tone.
TamRecipe listedTamRecipeOf(const Settings& settings);

/// Three columns, each of which adds one layer.
TamRecipe strokeMapRecipeOf(const Settings& settings);

struct TamSheet {
    std::vector<float> tones;                  ///< One for each column, lightest first.
    std::vector<std::vector<GreyImage>> rows;  ///< One for each level, coarsest first.
};

/// The images of the map that the technique `tam` draws with.
TamSheet tamSheetOf(const Settings& settings);

}  // namespace tamiss

#include "render/resources/texture_recipes.hpp"

#include "pattern/tam_painting.hpp"

namespace tamiss {
namespace {

/// The tone of `count` crossed layers, each at hatch.spacing.
float toneOfLayers(const Settings& settings, int count) {
    return 1 - std::pow(1 - std::min(settings.strokeWidth / settings.hatchSpacing, 0.9F),
                        static_cast<float>(count));
}

TamRecipe recipeWithoutColumns(const Settings& settings) {
    const auto inTiles = [&](float lengths) {
        return std::clamp(lengths * settings.hatchLength / pixelsPerTamTile(settings), 0.1F, 1.0F);
    };
    // Short strokes fit best and so win most often. The range leans to the long side to make up for that.
    return {.angleScatter = settings.hatchRows == Rows::Loose ? 1.0F : 0.0F,
            .levels = settings.tamLevels,
            .width = settings.strokeWidth / pixelsPerTamTexel(settings),
            .shortest = inTiles(1 - 0.5F * settings.hatchLengthVariation),
            .longest = inTiles(1 + settings.hatchLengthVariation),
            .candidates = settings.tamCandidates,
            .seed = static_cast<uint64_t>(settings.tamSeed),
            .strokeImage = settings.tamBrush};
}

}  // namespace

float pixelsPerTamTexel(const Settings& settings) {
    constexpr float kWidestInTexels = 1.5F;
    return std::max(settings.strokeWidth / kWidestInTexels, 1.0F);
}

float pixelsPerTamTile(const Settings& settings) {
    return settings.tamTile * pixelsPerTamTexel(settings);
}

TamRecipe tamRecipeOf(const Settings& settings) {
    constexpr int kColumns = 6;
    TamRecipe recipe = recipeWithoutColumns(settings);
    recipe.layerAngles = {0, settings.hatchAngle2};
    for (int column = 0; column < kColumns; ++column) {
        const float tone = settings.tamDarkest * (column + 1) / kColumns;
        const bool crosses = column > 0 && settings.hatchLayers > 1 && tone > toneOfLayers(settings, 1);
        const bool either = tone > toneOfLayers(settings, 2);
        recipe.columns.push_back({tone, {crosses ? 1 : 0, crosses && !either ? 1 : 0}});
    }
    return recipe;
}

TamRecipe listedTamRecipeOf(const Settings& settings) {
    TamRecipe recipe = tamRecipeOf(settings);
    recipe.strokeImage.clear();
    return recipe;
}

TamRecipe strokeMapRecipeOf(const Settings& settings) {
    TamRecipe recipe = recipeWithoutColumns(settings);
    recipe.layerAngles = {0, settings.hatchAngle2, settings.hatchAngle3};
    // Only the core of a stroke takes ink until the next layer enters, so strokes are painted wider.
    recipe.width *= 1.4F;
    const float darkest = std::clamp(toneOfLayers(settings, 3), 0.3F, 0.9F);
    for (int column = 0; column < 3; ++column) {
        const int layer = column % settings.hatchLayers;
        recipe.columns.push_back({1 - std::pow(1 - darkest, (column + 1) / 3.0F), {layer, layer}});
    }
    return recipe;
}

TamSheet tamSheetOf(const Settings& settings) {
    const Tam tam = generateTam(tamRecipeOf(settings));
    TamSheet sheet;
    for (const TamColumn& column : tam.recipe.columns) sheet.tones.push_back(column.tone);
    for (int level = 0; level < tam.recipe.levels; ++level) sheet.rows.push_back(paintTamLevel(tam, level));
    return sheet;
}

}  // namespace tamiss

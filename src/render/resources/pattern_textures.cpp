#include "render/resources/pattern_textures.hpp"

#include <glm/ext/vector_uint3_sized.hpp>

#include "base/image_reader.hpp"
#include "pattern/tam_lists.hpp"

namespace tamiss {
namespace {

Tiling tamTiling(const Settings& settings) {
    // Most strokes run along x, and keep their width when that is foreshortened; only those that cross do
    // not.
    return {.tilePixels = glm::vec2(pixelsPerTamTile(settings)),
            .finestZoom = tamSize(settings.tamLevels - 1) / settings.tamTile,
            .alongWeight = 0.35F};
}

/// Two texels to a pixel, or bilinear filtering would blur the strokes.
TamRaster rasterFor(const Frame& frame) {
    constexpr int kLargestSize = 2048;
    const float pixelsPerTexel = pixelsPerTamTexel(frame.settings) * frame.canvas.scale;
    return {.magnification = std::min(static_cast<int>(std::lround(2 * pixelsPerTexel)),
                                      kLargestSize / tamSize(frame.settings.tamLevels - 1))};
}

gl::Texture tilingTexture(std::string_view label, GLenum format, const std::vector<GreyImage>& levels) {
    gl::Texture texture(label, format, levels.front().size, static_cast<int>(levels.size()));
    texture.setSampling(GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR, GL_REPEAT);
    return texture;
}

gl::Texture packedTones(std::span<const std::vector<GreyImage>> threeChains) {
    gl::Texture texture = tilingTexture("tonal art map", GL_RGB8, threeChains[0]);
    for (size_t level = 0; level < threeChains[0].size(); ++level) {
        std::vector<glm::u8vec3> texels(threeChains[0][level].pixels.size());
        for (int channel = 0; channel < 3; ++channel) {
            const std::vector<float>& greys = threeChains[channel][level].pixels;
            for (size_t i = 0; i < texels.size(); ++i) texels[i][channel] = std::lrint(255 * greys[i]);
        }
        texture.upload(GL_RGB, GL_UNSIGNED_BYTE, texels.data(), static_cast<int>(level));
    }
    return texture;
}

}  // namespace

TiledTextures TamTextures::textures(const Frame& frame) {
    const TamRecipe& wanted = wanted_.of(frame.settings);
    const TamRaster raster = rasterFor(frame);
    if (madeFrom_ != wanted || raster_ != raster) {
        const auto chains = paintTam(generateTam(wanted), raster);
        tones_ = {packedTones(std::span(chains).first(3)), packedTones(std::span(chains).last(3))};
        madeFrom_ = wanted;
        raster_ = raster;
    }
    return {{{"lightTones", &tones_[0]}, {"darkTones", &tones_[1]}}, tamTiling(frame.settings)};
}

TiledTextures TamListTextures::textures(const Settings& settings) {
    const TamRecipe& wanted = wanted_.of(settings);
    if (madeFrom_ != wanted) {
        madeFrom_.reset();
        const TamLists lists = listTam(generateTam(wanted));
        lists_ = gl::Texture("stroke lists", GL_RG32UI, lists.levels.front().size, wanted.levels);
        lists_.setSampling(GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST, GL_REPEAT);
        for (int level = 0; level < wanted.levels; ++level)
            lists_.upload(GL_RG_INTEGER, GL_UNSIGNED_INT, lists.levels[level].pixels.data(), level);
        entryBuffer_ = gl::Buffer("stroke list entries", lists.entries);
        strokeBuffer_ = gl::Buffer("listed strokes", lists.strokes);
        entries_ = gl::Texture("stroke list entries", GL_R32UI, sizeof(uint32_t), entryBuffer_);
        strokes_ = gl::Texture("listed strokes", GL_RGBA32F, sizeof(glm::vec4), strokeBuffer_);
        madeFrom_ = wanted;
    }
    return {{{"lists", &lists_}, {"listEntries", &entries_}, {"listedStrokes", &strokes_}},
            tamTiling(settings)};
}

TiledTextures HalftoneTextures::lines(const Frame& frame) {
    const Settings& settings = frame.settings;
    const gl::Inputs made = inputs(frame);
    if (!settings.halftonePattern.empty()) return {made, imageTiling(settings)};
    // One layer has to carry the tones of two. At 8 pixels, too, the factor 4 gives edges one pixel wide.
    const float spacing = 2 * settings.hatchSpacing;
    constexpr float kFinestZoom = 16;
    return {made, {glm::vec2(spacing * kLinesPerTile / kFinestZoom), kFinestZoom, 0}};
}

TiledTextures HalftoneTextures::strokes(const Frame& frame) {
    const Settings& settings = frame.settings;
    const gl::Inputs made = inputs(frame);
    return {made, settings.halftoneStrokeMap.empty() ? tamTiling(settings) : imageTiling(settings)};
}

Tiling HalftoneTextures::imageTiling(const Settings& settings) const {
    return {glm::vec2(pattern_.size()) * settings.halftoneImageScale, 1 / settings.halftoneImageScale, 1};
}

HalftoneTextures::Source HalftoneTextures::sourceOf(const Settings& settings) {
    if (settings.technique != Technique::StrokeMap) return {.image = settings.halftonePattern};
    if (!settings.halftoneStrokeMap.empty()) return {.image = settings.halftoneStrokeMap};
    return {.strokes = strokeMapRecipeOf(settings)};
}

gl::Inputs HalftoneTextures::inputs(const Frame& frame) {
    const Source& source = wanted_.of(frame.settings);
    if (madeFrom_ != source) {
        madeFrom_.reset();
        tableSharpness_.reset();
        levels_ = source.strokes         ? strokeMap(generateTam(*source.strokes))
                  : source.image.empty() ? linePattern()
                                         : patternFromImage(readGreyImage(source.image));
        pattern_ = tilingTexture("halftone pattern", GL_R16, levels_);
        for (int level = 0; level < std::ssize(levels_); ++level)
            pattern_.upload(GL_RED, GL_FLOAT, levels_[level].pixels.data(), level);
        madeFrom_ = source;
    }
    const float sharpness = frame.settings.halftoneSharpness * frame.canvas.scale;
    if (tableSharpness_ != sharpness) {
        const Grid<float> table = intensityTable(levels_, sharpness);
        intensities_ = gl::Texture("halftone intensities", GL_R32F, table.size);
        intensities_.upload(GL_RED, GL_FLOAT, table.pixels.data());
        intensities_.setSampling(GL_LINEAR, GL_LINEAR, GL_CLAMP_TO_EDGE);
        tableSharpness_ = sharpness;
    }
    return {{"pattern", &pattern_}, {"intensities", &intensities_}};
}

}  // namespace tamiss

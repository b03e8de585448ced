#include <gtest/gtest.h>
#include <glm/trigonometric.hpp>

#include <numeric>
#include <set>

#include "base/error.hpp"
#include "base/random.hpp"
#include "pattern/halftone.hpp"
#include "pattern/tam_lists.hpp"
#include "pattern/tam_painting.hpp"
#include "support/png_bytes.hpp"
#include "support/scratch_folder.hpp"

namespace tamiss {
namespace {

TamRecipe sixTones() {
    return {.columns = {{0.14F, {0, 0}},
                        {0.28F, {0, 0}},
                        {0.42F, {1, 1}},
                        {0.56F, {1, 1}},
                        {0.7F, {0, 1}},
                        {0.84F, {0, 1}}},
            .layerAngles = {0, 60},
            .angleScatter = 1,
            .candidates = 300};
}

double toneOf(const GreyImage& image) {
    return 1 - std::accumulate(image.pixels.begin(), image.pixels.end(), 0.0) / image.pixels.size();
}

void expectTones(const Tam& tam, TamRaster raster = {}) {
    const auto chains = paintTam(tam, raster);
    for (size_t column = 0; column < chains.size(); ++column) {
        EXPECT_EQ(chains[column].back().size, glm::ivec2(1));
        for (const GreyImage& image : chains[column])
            EXPECT_NEAR(toneOf(image), tam.recipe.columns[column].tone, 0.03) << "at size " << image.size.x;
    }
}

/// The standard deviation of the tone over squares of 16 texels.
double unevenness(const GreyImage& image) {
    GreyImage squares(image.size / 16);
    for (int y = 0; y < image.size.y; ++y) {
        for (int x = 0; x < image.size.x; ++x) squares.at(x / 16, y / 16) += image.at(x, y) / 256;
    }
    const double mean = 1 - toneOf(squares);
    double sum = 0;
    for (const float grey : squares.pixels) sum += (grey - mean) * (grey - mean);
    return std::sqrt(sum / squares.pixels.size());
}

Tam oneStroke(const TamStroke& stroke, const std::string& image = {}) {
    return {{.columns = {{}}}, StrokeShape(image), {stroke}};
}

TEST(Tam, EveryImageHasItsToneDownToOneTexel) {
    for (const uint64_t seed : {1, 2, 3}) {
        TamRecipe recipe = sixTones();
        recipe.seed = seed;
        recipe.width = 0.5F * seed;
        expectTones(generateTam(recipe));
    }
    expectTones(generateTam(sixTones()), {.magnification = 3});
}

TEST(Tam, InkStaysInEveryDarkerColumn) {
    const auto chains = paintTam(generateTam(sixTones()));
    for (size_t column = 1; column < chains.size(); ++column) {
        for (size_t level = 0; level < chains[column].size(); ++level) {
            EXPECT_TRUE(std::ranges::equal(chains[column][level].pixels, chains[column - 1][level].pixels,
                                           std::less_equal()));
        }
    }
}

TEST(Tam, InkStaysInEveryFinerLevel) {
    const Tam tam = generateTam(sixTones());
    for (int level = 1; level < tam.recipe.levels; ++level) {
        // At one size, the finer level's strokes are the coarser's at half the width, and more.
        Tam narrowed = tam;
        narrowed.recipe.width /= 2;
        const auto coarse = paintTamLevel(narrowed, level - 1, {.magnification = 2});
        const auto fine = paintTamLevel(tam, level);
        for (size_t column = 0; column < fine.size(); ++column) {
            EXPECT_TRUE(std::ranges::equal(fine[column].pixels, coarse[column].pixels,
                                           [](float a, float b) { return a <= b + 1e-4F; }));
            EXPECT_GT(toneOf(fine[column]), toneOf(coarse[column]) + 0.05);
        }
    }
}

TEST(Tam, WrapsWithoutASeam) {
    const Tam tam = generateTam(sixTones());
    Tam shifted = tam;
    for (TamStroke& stroke : shifted.strokes) stroke.middle = glm::fract(stroke.middle + 0.5F);
    for (int level = 0; level < tam.recipe.levels; ++level) {
        // What lay on the edges now lies in the middle, where no seam can be.
        const GreyImage image = paintTamLevel(tam, level)[3];
        const GreyImage moved = paintTamLevel(shifted, level)[3];
        const int size = image.size.x;
        float worst = 0;
        for (int y = 0; y < size; ++y) {
            for (int x = 0; x < size; ++x)
                worst = std::max(
                    worst, std::abs(image.at(x, y) - moved.at((x + size / 2) % size, (y + size / 2) % size)));
        }
        EXPECT_LT(worst, 0.05F);
    }
}

TEST(Tam, AStrokeIsAsManyTexelsWideAtEveryLevelAndAngle) {
    for (const glm::vec2 direction :
         {glm::vec2(1, 0), glm::vec2(0.6F, -0.8F), glm::vec2(0, 1), glm::vec2(-1, 1e-7F)}) {
        const Tam tam = oneStroke({.middle = {0.9F, 0.013F}, .direction = direction, .length = 0.75F});
        for (int level = 0; level < 4; ++level)
            EXPECT_NEAR(toneOf(paintTamLevel(tam, level)[0]) * tamSize(level) / 0.75, 1.4, 0.04);
    }
}

TEST(Tam, ChoosingAmongCandidatesIsMoreEvenThanChance) {
    TamRecipe random = sixTones();
    random.candidates = 1;
    const auto chosen = paintTamLevel(generateTam(sixTones()), 3);
    const auto placed = paintTamLevel(generateTam(random), 3);
    for (size_t column = 0; column < chosen.size(); ++column)
        EXPECT_LT(unevenness(chosen[column]), 0.6 * unevenness(placed[column])) << "column " << column;
}

TEST(Tam, ColumnsAddOneDirectionThenTheOtherThenEither) {
    std::vector<std::set<long>> angles(6);
    std::set<long> lengths;
    for (const TamStroke& stroke : generateTam(sixTones()).strokes) {
        angles[stroke.column].insert(
            5 * std::lround(glm::degrees(std::atan2(-stroke.direction.y, stroke.direction.x)) / 5));
        lengths.insert(static_cast<long>(10 * stroke.length));
    }
    EXPECT_EQ(angles, (std::vector<std::set<long>>{{0}, {0}, {60}, {60}, {0, 60}, {0, 60}}));
    EXPECT_EQ(lengths, (std::set<long>{3, 4, 5, 6, 7, 8, 9}));
}

TEST(Tam, TheSeedDecidesTheMap) {
    const auto imageWith = [](uint64_t seed) {
        TamRecipe recipe = sixTones();
        recipe.seed = seed;
        return paintTamLevel(generateTam(recipe), 1).back().pixels;
    };
    EXPECT_TRUE(imageWith(7) == imageWith(7));
    EXPECT_FALSE(imageWith(7) == imageWith(8));
}

TEST(Tam, DrawsWithAStrokeImageWhateverItsMarginsAndPaper) {
    GreyImage twoDashes({90, 31}, 0.9F);
    for (int y = 4; y < 9; ++y) {
        for (int x = 20; x < 80; ++x) twoDashes.at(x, y) = x < 50 || x >= 70 ? 0.3F : 0.9F;
    }
    const test::ScratchFolder folder;
    TamRecipe recipe = sixTones();
    recipe.strokeImage = folder.write("stroke.png", test::pngBytes(twoDashes)).string();
    expectTones(generateTam(recipe));

    // From texel 8 to 248, with the gap from 128 to 208.
    const Tam tam = oneStroke({.middle = {0.5F, 100.5F / 256}, .length = 240.0F / 256}, recipe.strokeImage);
    const GreyImage image = paintTamLevel(tam, 3)[0];
    for (const int x : {10, 120, 215, 245}) EXPECT_NEAR(image.at(x, 100), 0, 0.01) << x;
    for (const int x : {5, 135, 200, 251}) EXPECT_NEAR(image.at(x, 100), 1, 0.01) << x;
}

TEST(Tam, RefusesAStrokeImageThatCouldNeverMakeATone) {
    const test::ScratchFolder folder;
    GreyImage image({64, 64}, 1);
    EXPECT_THROW(StrokeShape(folder.write("blank.png", test::pngBytes(image)).string()), Error);
    image.at(0, 0) = image.at(63, 63) = 0;
    EXPECT_THROW(StrokeShape(folder.write("specks.png", test::pngBytes(image)).string()), Error);
    EXPECT_NEAR(
        StrokeShape(folder.write("solid.png", test::pngBytes(GreyImage({1, 1}))).string()).thickness(), 1,
        1e-3);
}

TEST(TamLists, ATexelListsEveryStrokeThatAStepThroughItCrosses) {
    const Tam tam = generateTam(sixTones());
    const TamLists lists = listTam(tam);
    Random random(1);
    for (const TamStroke& stroke : tam.strokes) {
        for (int level = stroke.level; level < tam.recipe.levels; ++level) {
            const Grid<glm::uvec2>& texels = lists.levels[tam.recipe.levels - 1 - level];
            const glm::vec2 step = glm::vec2(random.uniform(-0.5F, 0.5F), random.uniform(-0.5F, 0.5F)) *
                                   kTamListStep / static_cast<float>(tamSize(level));
            const glm::vec2 at = stroke.middle +
                                 stroke.direction * (stroke.length * random.uniform(-0.5F, 0.5F) + step.x) +
                                 glm::vec2(-stroke.direction.y, stroke.direction.x) * step.y;
            const glm::ivec2 texel(glm::floor(at * glm::vec2(texels.size)));
            const uint32_t list =
                texels.at(wrapped(texel.x, texels.size.x), wrapped(texel.y, texels.size.y))[stroke.layer];
            const auto first = lists.entries.begin() + (list >> kTamListCountBits);
            const float t = glm::dot((glm::vec2(texel) + 0.5F) / glm::vec2(texels.size) - stroke.middle,
                                     stroke.direction);
            const auto isThisStroke = [&](uint32_t entry) {
                const float listedT =
                    std::ldexp(static_cast<int32_t>(entry) >> kTamListIdBits, kTamListIdBits - 30);
                return lists.strokes[entry % (1U << kTamListIdBits)].middle == stroke.middle &&
                       std::abs(listedT - t) < 1e-3F;
            };
            ASSERT_EQ(std::count_if(first, first + list % (1U << kTamListCountBits), isThisStroke), 1);
        }
    }
}

TEST(Halftone, AStrokeMapHasTheFirstLayerOnTopInBlackAndTheOthersInThirds) {
    Tam tam{{.columns = {{}, {}, {}}, .width = 4}, StrokeShape()};
    tam.strokes = {{.middle = {0.5F, 0.5F}, .length = 0.9F, .column = 0},
                   {.middle = {0.5F, 0.5F}, .direction = {0, 1}, .length = 0.9F, .column = 1},
                   {.middle = {0.5F, 0.25F}, .length = 0.9F, .column = 2}};
    const GreyImage map = strokeMap(tam).front();
    const auto greyAt = [&](float x, float y) { return map.at(x * map.size.x, y * map.size.y); };
    EXPECT_NEAR(greyAt(0.5F, 0.5F), 0, 1e-3);
    EXPECT_NEAR(greyAt(0.5F, 0.25F), 1 / 3.0, 1e-3);
    EXPECT_NEAR(greyAt(0.3F, 0.25F), 2 / 3.0, 1e-3);
    EXPECT_EQ(greyAt(0.3F, 0.7F), 1);
}

TEST(Halftone, IntensitiesMatchTheAnalyticAnswers) {
    const Grid<float> table = intensityTable(linePattern(), 4);
    for (int step = 12; step <= 52; ++step) {
        const double tone = step / 64.0;
        // Evenly spread greys lose half of the formula's ramp, which is a quarter wide.
        EXPECT_NEAR(table.at(step, 0), 1 - tone - 0.125, 0.01);
        // A flat pattern solves 4(1 - (0.5 + I)) = tone.
        EXPECT_NEAR(table.at(step, table.size.y - 1), 0.5 - tone / 4, 1e-3);
    }
}

}  // namespace
}  // namespace tamiss

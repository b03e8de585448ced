#include <glm/geometric.hpp>

#include <map>
#include <numeric>

#include "base/random.hpp"
#include "render/render_fixture.hpp"
#include "render/resources/texture_recipes.hpp"
#include "support/png_bytes.hpp"
#include "support/scratch_folder.hpp"

namespace tamiss {
namespace {

constexpr std::array kTextureTechniques{Technique::Tam, Technique::StrokeMap, Technique::LineWidth};

double meanOf(const GreyImage& image) {
    return std::accumulate(image.pixels.begin(), image.pixels.end(), 0.0) / image.pixels.size();
}

double meanDifference(const GreyImage& a, const GreyImage& b) {
    const auto apart = [](float x, float y) { return std::abs(x - y); };
    return std::inner_product(a.pixels.begin(), a.pixels.end(), b.pixels.begin(), 0.0, std::plus(), apart) /
           a.pixels.size();
}

double greyShare(const GreyImage& image) {
    const auto greys =
        std::ranges::count_if(image.pixels, [](float ink) { return ink > 0.1F && ink < 0.9F; });
    return static_cast<double>(greys) / image.pixels.size();
}

GreyImage shrunk(const GreyImage& image, int factor) {
    GreyImage means(image.size / factor);
    for (int y = 0; y < image.size.y; ++y) {
        for (int x = 0; x < image.size.x; ++x)
            means.at(x / factor, y / factor) += image.at(x, y) / (factor * factor);
    }
    return means;
}

float lengthOf(const DrawnStroke& stroke) {
    float length = 0;
    for (size_t i = 1; i < stroke.points.size(); ++i)
        length += glm::distance(stroke.points[i - 1].position, stroke.points[i].position);
    return length;
}

class Textures : public test::RenderTest {
protected:
    /// A square that faces the camera, with uv = xy. One unit is 192 pixels, about the picture's centre.
    void showCard() {
        const float side = std::sqrt(0.5F);
        Mesh card;
        card.uvSets = {{{-side, -side}, {side, -side}, {side, side}, {-side, side}}};
        for (const glm::vec2 uv : card.uvSets[0]) card.positions.emplace_back(uv, 0);
        card.triangles = {{0, 1, 2}, {0, 2, 3}};
        show(card, {.ownUvs = true});
        settings.cameraAzimuth = settings.cameraElevation = 0;
        settings.cameraOrthographic = true;
    }

    /// The 128 pixels each way from the picture's centre to the right and down.
    GreyImage cardInk() {
        const GreyImage whole = ink();
        GreyImage part(glm::ivec2(128 * canvas.scale));
        for (int y = 0; y < part.size.y; ++y) {
            for (int x = 0; x < part.size.x; ++x)
                part.at(x, y) = whole.at(whole.size.x / 2 + x, whole.size.y / 2 + y);
        }
        return part;
    }

    double toneOnModel() { return meanOf(ink()) / meanOf(mask()); }

    FilePath imageFile(std::string_view name, const GreyImage& image) const {
        return FilePath(folder.write(name, test::pngBytes(image)).string());
    }

    test::ScratchFolder folder;
};

TEST_F(Textures, TheHalftoneShaderIsTheFormulaOfTheSlides) {
    GreyImage pattern({48, 24});
    Random random(1);
    for (float& grey : pattern.pixels) grey = std::floor(random.uniform(0, 16)) / 15;
    showCard();
    settings.halftoneMatchTone = false;
    for (const auto& [technique, image] : {std::pair(Technique::LineWidth, &Settings::halftonePattern),
                                           std::pair(Technique::StrokeMap, &Settings::halftoneStrokeMap)}) {
        settings.technique = technique;
        settings.*image = imageFile("pattern.png", pattern);
        for (const auto& [factor, intensity] :
             {std::pair(4.0F, 0.8F), {4.0F, 0.35F}, {1.5F, 0.1F}, {1000.0F, 0.5F}}) {
            settings.halftoneSharpness = factor;
            settings.toneConstant = 1 - intensity;
            const GreyImage drawn = cardInk();
            float worst = 0;
            for (int y = 0; y < drawn.size.y; ++y) {
                for (int x = 0; x < drawn.size.x; ++x) {
                    const float paper =
                        std::clamp(1 - factor * (1 - (pattern.at(x % 48, y % 24) + intensity)), 0.0F, 1.0F);
                    worst = std::max(worst, std::abs(1 - drawn.at(x, y) - paper));
                }
            }
            EXPECT_LT(worst, 0.02F) << "factor " << factor << ", intensity " << intensity;
        }
        settings.*image = {};
    }
}

TEST_F(Textures, TamBlendsTheTwoNearestImagesOfItsSheet) {
    showCard();
    settings.technique = Technique::Tam;
    settings.tamTile = 64;  // so that whole tiles fit into a unit of uv
    settings.hatchLength = 32;
    const TamSheet sheet = tamSheetOf(settings);
    std::vector<GreyImage> columns = sheet.rows[1];
    columns.insert(columns.begin(), GreyImage({64, 64}, 1));
    for (const TamLighting lighting : {TamLighting::Pixel, TamLighting::Vertex}) {
        settings.tamLighting = lighting;
        for (int lighter = 0; lighter < 6; ++lighter) {
            settings.toneConstant = sheet.tones[lighter] - 0.25F * sheet.tones[0];
            GreyImage expected({128, 128});
            for (int y = 0; y < 128; ++y) {
                for (int x = 0; x < 128; ++x)
                    expected.at(x, y) = 1 - 0.25F * columns[lighter].at(x % 64, y % 64) -
                                        0.75F * columns[lighter + 1].at(x % 64, y % 64);
            }
            EXPECT_LT(meanDifference(cardInk(), expected), 0.03) << "column " << lighter;
        }
    }
}

TEST_F(Textures, AllTechniquesGiveTheSameMeanToneOnTheSphere) {
    show(makeSphere());
    std::vector<Settings> methods(8);
    for (int i = 0; i < 6; ++i) methods[i].technique = static_cast<Technique>(i);
    methods[6].gatherSource = GatherSource::Tam;
    methods[7].technique = Technique::Tam;
    methods[7].tamLighting = TamLighting::Vertex;
    for (const OptionalFloat constant : {OptionalFloat(), {0.15F}, {0.45F}, {0.75F}}) {
        std::vector<double> tones;
        for (const Settings& method : methods) {
            settings = method;
            settings.toneConstant = constant;
            tones.push_back(toneOnModel());
        }
        const auto [lightest, darkest] = std::ranges::minmax(tones);
        EXPECT_GT(lightest, 0.1);
        EXPECT_LT(darkest - lightest, 0.08) << testing::PrintToString(tones);
    }
}

TEST_F(Textures, ToneHoldsFromPaperToSolidInkAtAnyZoom) {
    showCard();
    settings.hatchAngle = 20;
    GreyImage dark({33, 17});
    for (size_t i = 0; i < dark.pixels.size(); ++i) dark.pixels[i] = 0.05F * (i % 7);
    const auto expectTones = [&] {
        for (const auto& [zoom, tone] : {std::pair(1.0F, 0.0F),
                                         {1.0F, 1.0F},
                                         {1.0F, 0.92F},
                                         {0.35F, 0.2F},
                                         {0.7F, 0.6F},
                                         {1.4F, 0.3F}}) {
            settings.cameraZoom = zoom;
            settings.toneConstant = tone;
            EXPECT_NEAR(toneOnModel(), tone, tone == 0 || tone == 1 ? 1e-6 : 0.03)
                << "technique " << static_cast<int>(settings.technique) << ", zoom " << zoom;
        }
    };
    for (const Technique technique : kTextureTechniques) {
        settings.technique = technique;
        expectTones();
    }
    settings.halftonePattern = imageFile("dark.png", dark);
    expectTones();
}

TEST_F(Textures, ScaleGivesTheSameDrawingWithSharperEdges) {
    showCard();
    settings.toneConstant = 0.42F;
    settings.hatchAngle = 20;
    for (const Technique technique : kTextureTechniques) {
        settings.technique = technique;
        canvas.scale = 1;
        const GreyImage small = cardInk();
        canvas.scale = 3;
        const GreyImage large = cardInk();
        // Unrelated drawings of this tone differ by about 0.4.
        EXPECT_LT(meanDifference(shrunk(large, 3), small), 0.08) << static_cast<int>(technique);
        EXPECT_LT(greyShare(large), 0.6 * greyShare(small)) << static_cast<int>(technique);
    }
}

TEST_F(Textures, StrokesFollowTheAngle) {
    showCard();
    settings.toneConstant = 0.12F;
    settings.hatchAngle = 45;
    for (const Technique technique : kTextureTechniques) {
        settings.technique = technique;
        const GreyImage drawn = cardInk();
        double rising = 0;
        double falling = 0;
        for (int y = 1; y + 1 < drawn.size.y; ++y) {
            for (int x = 0; x + 1 < drawn.size.x; ++x) {
                rising += std::abs(drawn.at(x + 1, y - 1) - drawn.at(x, y));
                falling += std::abs(drawn.at(x + 1, y + 1) - drawn.at(x, y));
            }
        }
        EXPECT_LT(rising, 0.2 * falling) << static_cast<int>(technique);
    }
}

TEST_F(Textures, VertexLightingShadesBackFacesAndTheGroundLikePixelLighting) {
    settings.technique = Technique::Tam;
    const auto expectAlike = [&] {
        settings.tamLighting = TamLighting::Pixel;
        const GreyImage perPixel = ink();
        settings.tamLighting = TamLighting::Vertex;
        EXPECT_LT(meanDifference(ink(), perPixel), 0.05 * meanOf(perPixel));
    };
    showCard();
    settings.cameraAzimuth = 160;
    expectAlike();
    show(makeSphere());
    settings.cameraElevation = 30;
    settings.lightGround = true;
    settings.toneConstant = 0.0F;
    expectAlike();
}

TEST_F(Textures, AnUnreadableImageIsAnErrorEveryTimeAndHarmsNothing) {
    showCard();
    for (const auto& [technique, image] : {std::pair(Technique::Tam, &Settings::tamBrush),
                                           std::pair(Technique::LineWidth, &Settings::halftonePattern),
                                           std::pair(Technique::StrokeMap, &Settings::halftoneStrokeMap)}) {
        settings.technique = technique;
        const GreyImage before = ink();
        settings.*image = FilePath((folder / "missing.png").string());
        EXPECT_THROW(ink(), Error);
        EXPECT_THROW(ink(), Error);
        settings.*image = {};
        EXPECT_EQ(meanDifference(ink(), before), 0);
    }
}

TEST_F(Textures, GatheringFindsTheVeryStrokesOfTheTextureAtEverySpacing) {
    showCard();
    settings.toneConstant = 0.56F;
    settings.hatchAngle = 20;
    for (const float length : {50.0F, 64.0F, Settings().hatchLength, 100.0F}) {
        settings.hatchLength = length;
        settings.gatherMode = GatherMode::Sparse;
        settings.technique = Technique::Tam;
        const GreyImage textured = shrunk(cardInk(), 2);
        const auto difference = [&] { return meanDifference(shrunk(cardInk(), 2), textured); };
        settings.technique = Technique::Tamiss;
        settings.gatherSource = GatherSource::Tam;
        // The texture blends greys where gathered strokes thin, so they are judged against those of another
        // map.
        ++settings.tamSeed;
        const double unrelated = difference();
        --settings.tamSeed;
        for (const int spacing : {2, 4, 8}) {
            settings.gatherSpacing = spacing;
            EXPECT_LT(difference(), 0.4 * unrelated) << "length " << length << ", spacing " << spacing;
        }
        settings.gatherMode = GatherMode::Dense;
        EXPECT_LT(difference(), 0.5 * unrelated) << "length " << length;
    }
}

TEST_F(Textures, GatheredStrokesDoNotStray) {
    show(makeKnot(4000));
    settings.gatherSource = GatherSource::Tam;
    settings.toneConstant = 0.6F;
    for (const float azimuth : {30.0F, 140.0F, 265.0F}) {
        settings.cameraAzimuth = azimuth;
        const GreyImage covered = mask();
        const auto isNearModel = [&](glm::vec2 point) {
            for (int i = 0; i < 25; ++i) {
                const glm::ivec2 pixel = glm::clamp(glm::ivec2(point) + glm::ivec2(i % 5, i / 5) - 2,
                                                    glm::ivec2(0), covered.size - 1);
                if (covered.at(pixel.x, pixel.y) > 0) return true;
            }
            return false;
        };
        const std::vector<DrawnStroke> drawn = strokes();
        EXPECT_GT(drawn.size(), 300U);
        int strays = 0;
        for (const DrawnStroke& stroke : drawn) {
            for (size_t i = 1; i < stroke.points.size(); ++i) {
                for (const float share : {0.0F, 0.25F, 0.5F, 0.75F, 1.0F})
                    strays +=
                        isNearModel(glm::mix(stroke.points[i - 1].position, stroke.points[i].position, share))
                            ? 0
                            : 1;
            }
        }
        EXPECT_EQ(strays, 0);
    }
}

TEST_F(Textures, GatheredStrokesKeepTheirIdsAndStayShortWhileZooming) {
    showCard();
    settings.gatherSource = GatherSource::Tam;
    settings.toneConstant = 0.42F;
    settings.cameraZoom = 0.4F;
    const std::vector<DrawnStroke> far = strokes();
    ASSERT_GT(far.size(), 100U);

    // Two levels finer, each stroke must lie on the line that its ID had.
    settings.cameraZoom = 1;
    std::map<uint64_t, DrawnStroke> near;
    for (const DrawnStroke& stroke : strokes()) EXPECT_TRUE(near.emplace(stroke.id, stroke).second);
    for (const DrawnStroke& stroke : far) {
        if (lengthOf(stroke) < 4) continue;
        ASSERT_TRUE(near.contains(stroke.id));
        const auto& points = near[stroke.id].points;
        const glm::vec2 direction = glm::normalize(points.back().position - points.front().position);
        const glm::vec2 apart =
            200.0F + (stroke.points[1].position - 200.0F) / 0.4F - points.front().position;
        EXPECT_NEAR(apart.x * direction.y, apart.y * direction.x, 1);
    }

    settings.cameraZoom = 5;
    for (const DrawnStroke& stroke : strokes())
        EXPECT_LT(lengthOf(stroke), settings.hatchLength * (1 + settings.hatchLengthVariation) + 2);
    EXPECT_NEAR(toneOnModel(), 0.42, 0.06);
}

}  // namespace
}  // namespace tamiss

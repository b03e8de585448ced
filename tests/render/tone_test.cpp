// The tone model, against geometry.
#include "render/test_scenes.hpp"
#include "support/scratch_folder.hpp"

namespace tamiss::test {
namespace {

class Tone : public RenderTest {
protected:
    void SetUp() override {
        settings.technique = Technique::Shaded;
        lookStraightOn(settings);
    }

    /// At a point of a parallel view, in model radii from the middle with y up.
    static float at(const GreyImage& image, float x, float y) {
        const glm::ivec2 pixel(200 + 400 * kRadiusOnPicture * x, 200 - 400 * kRadiusOnPicture * y);
        return meanOver(image, pixel - 2, pixel + 2);
    }
};

TEST_F(Tone, InkCoversTheShareOfPaperAskedFor) {
    show(makeSphere());
    for (const Technique technique : {Technique::Tamiss, Technique::Rptam}) {
        for (const float opacity : {1.0F, 0.6F}) {
            for (const float tone : {0.1F, 0.4F, 0.7F}) {
                settings.technique = technique;
                settings.strokeOpacity = opacity;
                settings.toneConstant = tone;
                EXPECT_NEAR(meanOver(ink(), {90, 90}, {310, 310}), tone, 0.04F) << opacity;
            }
        }
    }
}

TEST_F(Tone, APanelShadowsTheWallWhereItsLightWouldHaveFallen) {
    Mesh mesh;
    addPanel(mesh, {-0.8F, -0.565685F}, {0.8F, 0.565685F}, -0.2F);
    addPanel(mesh, {-0.5F, -0.1F}, {-0.3F, 0.1F}, 0.2F);
    show(mesh);
    settings.lightAzimuth = -45;
    settings.lightElevation = 0;
    const float lit = at(ink(), 0, 0);
    settings.lightShadows = true;
    const GreyImage drawn = ink();
    // At 45 degrees the shadow lies as far to the right as the panel stands before the wall.
    for (const glm::vec2 way : {glm::vec2(1, 0), glm::vec2(-1, 0), glm::vec2(0, 1), glm::vec2(0, -1)}) {
        EXPECT_GT(at(drawn, 0.065F * way.x, 0.065F * way.y), lit + 0.3F);
        EXPECT_NEAR(at(drawn, 0.135F * way.x, 0.135F * way.y), lit, 0.005F);
    }
}

TEST_F(Tone, AConvexShapeHasNoAcne) {
    for (const Mesh& mesh : {makeSphere(), makeCube()}) {
        show(mesh);
        settings.cameraAzimuth = 33;
        settings.lightShadows = false;
        const GreyImage bare = ink();
        settings.lightShadows = true;
        const GreyImage shadowed = ink();
        float worst = 0;
        for (size_t i = 0; i < bare.pixels.size(); ++i)
            worst = std::max(worst, std::abs(bare.pixels[i] - shadowed.pixels[i]));
        EXPECT_LT(worst, 0.02F);
    }
}

TEST_F(Tone, TheGroundShowsOnlyTheShadowAndOnlyFromAbove) {
    show(makeCube());
    settings.lightGround = true;
    settings.lightFixedTo = LightFrame::World;
    settings.lightAzimuth = -90;
    settings.lightElevation = 60;
    settings.cameraElevation = 90;
    // The cube's half side is 0.577, and its shadow reaches 0.667 further.
    const GreyImage above = ink();
    EXPECT_GT(at(above, 0.63F, 0), 0.3F);
    EXPECT_EQ(at(above, -0.63F, 0), 0);
    EXPECT_EQ(at(above, 0.63F, 0.65F), 0);
    settings.cameraElevation = -90;
    EXPECT_EQ(at(ink(), 0.63F, 0), 0);
}

TEST_F(Tone, ALitFootCastsNoSliverOfShadow) {
    // The wall stands on a plinth that is set back a little, as a rounded foot is.
    Mesh mesh;
    addPanel(mesh, {-0.7F, -0.65F}, {0.7F, 0.7F}, 0.02F);
    addPanel(mesh, {-0.7F, -0.7F}, {0.7F, -0.6F}, -0.02F);
    settings.lightShadowResolution = 128;
    show(mesh);
    settings.lightFixedTo = LightFrame::World;
    settings.lightAzimuth = 0;
    settings.lightElevation = 45;
    settings.cameraElevation = 15;
    const auto inkAtFoot = [&] { return meanOver(ink(), {150, 300}, {250, 360}); };
    const float withoutGround = inkAtFoot();
    settings.lightGround = true;
    EXPECT_NEAR(inkAtFoot(), withoutGround, 0.001F);
}

TEST_F(Tone, AWorldLightStaysBehindWhenTheCameraGoesRound) {
    show(makeSphere());
    settings.lightAzimuth = settings.lightElevation = 0;
    settings.cameraAzimuth = 180;
    EXPECT_EQ(at(ink(), 0, 0), 0);
    settings.lightFixedTo = LightFrame::World;
    EXPECT_NEAR(at(ink(), 0, 0), settings.toneDarkest, 0.01F);
}

TEST_F(Tone, LightInkOnDarkPaperDrawsTheLitSide) {
    show(makeSphere());
    settings.technique = Technique::Tamiss;
    settings.lightAzimuth = -90;
    settings.lightElevation = 0;
    settings.inkColor = Color(0xffffff);
    settings.paperColor = Color(0x000000);
    const GreyImage dark = ink();
    EXPECT_LT(meanOver(dark, {30, 170}, {70, 230}), 0.4F);
    EXPECT_EQ(meanOver(dark, {300, 170}, {360, 230}), 1);
}

TEST_F(Tone, OnlyLightFlatFacesAreLeftBare) {
    const auto change = [&](const Mesh& mesh, float threshold) {
        show(mesh);
        settings.toneBareFlats = 0;
        const float before = at(ink(), 0, 0);
        settings.toneBareFlats = threshold;
        return at(ink(), 0, 0) / before;
    };
    EXPECT_EQ(change(makeWall(), 0.4F), 0);
    EXPECT_EQ(change(makeWall(), 0.05F), 1);
    EXPECT_EQ(change(makeSphere(), 0.4F), 1);
}

TEST_F(Tone, IndicationLightensByTheDistanceFromFeatures) {
    Surface wall = prepareSurface(sceneOf(makeWall()), {});
    wall.materialAttributes.assign(wall.vertices.size(), {.featureDistance = 0.25F});
    renderer.setSurface(wall);
    settings.lightAzimuth = 100;
    const float shade = at(ink(), 0, 0);
    settings.toneIndication = 1;
    EXPECT_NEAR(at(ink(), 0, 0), shade - 0.25F * settings.toneDarkest, 0.02F);
}

TEST_F(Tone, AnImageThatCannotBeReadIsNamedAndTheRendererGoesOn) {
    show(makeSphere());
    settings.technique = Technique::Tamiss;
    const Image good = picture();
    const ScratchFolder folder;
    for (FilePath Settings::*image : {&Settings::strokeBrush, &Settings::toneIndicationImage}) {
        Settings bad = settings;
        bad.*image = FilePath(folder.write("broken.png", "not an image").string());
        try {
            renderer.draw(bad, canvas);
            ADD_FAILURE();
        } catch (const Error& error) {
            EXPECT_NE(std::string(error.what()).find("broken.png: "), std::string::npos);
        }
        EXPECT_TRUE(picture().pixels == good.pixels);
    }
}

/// An uncompressed grey TGA file.
std::string tgaOf(const GreyImage& image) {
    std::string bytes{0,
                      0,
                      3,
                      0,
                      0,
                      0,
                      0,
                      0,
                      0,
                      0,
                      0,
                      0,
                      static_cast<char>(image.size.x),
                      0,
                      static_cast<char>(image.size.y),
                      0,
                      8,
                      32};
    for (const float grey : image.pixels) bytes += static_cast<char>(static_cast<uint8_t>(255 * grey));
    return bytes;
}

TEST_F(Tone, AUsersBrushShapesTheStrokesAndKeepsTheTone) {
    GreyImage twoHairs({50, 12}, 1);
    for (const int y : {1, 2, 9, 10}) std::fill_n(&twoHairs.at(0, y), 50, 0.0F);
    const ScratchFolder folder;
    settings.strokeBrush = FilePath(folder.write("brush.tga", tgaOf(twoHairs)).string());
    show(makeWall());
    settings.technique = Technique::Tamiss;
    settings.toneConstant = 0.1F;
    settings.strokeWidth = 4;
    settings.hatchSpacing = 24;
    const GreyImage drawn = ink();
    EXPECT_NEAR(meanOver(drawn, {50, 90}, {350, 310}), 0.1F, 0.025F);
    for (const DrawnStroke& stroke : strokes()) {
        const glm::ivec2 middle(stroke.points[stroke.points.size() / 2].position);
        EXPECT_TRUE(lengthOf(stroke) < 30 || drawn.at(middle.x, middle.y) < 0.2F);
    }
}

TEST_F(Tone, AnIndicationImageIsLaidOnByTheModelsUvs) {
    Surface wall = prepareSurface(sceneOf(makeWall()), {});
    for (const SurfaceVertex& vertex : wall.vertices)
        wall.materialAttributes.push_back({.uvs = {glm::vec2(0.5F, vertex.position.y / 1.2F + 0.5F)}});
    renderer.setSurface(wall);
    const float plain = at(ink(), 0, 0);
    GreyImage whiteAbove({1, 20}, 0);
    std::fill_n(whiteAbove.pixels.begin(), 10, 1.0F);
    const ScratchFolder folder;
    settings.toneIndicationImage = FilePath(folder.write("indication.tga", tgaOf(whiteAbove)).string());
    settings.toneIndication = 0.5F;
    EXPECT_EQ(at(ink(), 0, 0.3F), 0);
    EXPECT_NEAR(at(ink(), 0, -0.3F), plain + 0.5F * settings.toneDarkest, 0.01F);
}

}  // namespace
}  // namespace tamiss::test

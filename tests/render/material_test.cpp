// What materials and their maps do to the tone.
#include <glm/ext/matrix_transform.hpp>

#include "base/srgb.hpp"
#include "render/test_scenes.hpp"
#include "support/painted_cards.hpp"

namespace tamiss::test {
namespace {

class Materials : public RenderTest {
protected:
    void SetUp() override {
        settings.technique = Technique::Shaded;
        lookStraightOn(settings);
        settings.lightAzimuth = settings.lightElevation = settings.toneHighlight = 0;
        settings.toneMaterial = 1;
    }

    GreyImage draw(const Scene& scene) {
        renderer.setSurface(prepareSurface(scene, {.materials = true}));
        return ink();
    }

    /// On the card's middle line, where x runs from -1 to 1.
    static float at(const GreyImage& image, float x) {
        const glm::ivec2 pixel(200 + 400 * kRadiusOnPicture * kCardReach * x, 200);
        return meanOver(image, pixel - 2, pixel + 2);
    }

    /// The tone of black in full light.
    float litBlack() const { return 0.62F * settings.toneDarkest; }
};

glm::vec3 blackThenWhite(glm::vec2 at) {
    return glm::vec3(at.x < 0.5F ? 0 : 1);
}

TEST_F(Materials, OnePlainColourCountsOnlyPastHalfAndKeepsItsForm) {
    Scene ball = sceneOf(makeSphere());
    const GreyImage white = draw(ball);
    ball.materials[0].color = {0, 0, 0, 1};
    const GreyImage black = draw(ball);
    EXPECT_NEAR(at(black, 0), litBlack(), 0.01F);
    EXPECT_GT(at(black, 1.3F) - at(black, 0), 0.5F * (at(white, 1.3F) - at(white, 0)));
    settings.toneMaterial = 0.5F;
    EXPECT_EQ(draw(ball).pixels, white.pixels);
}

TEST_F(Materials, UpToHalfTheDarkerPartDarkensAndTheLighterLightens) {
    settings.toneMaterial = 0.5F;
    settings.lightAzimuth = 60;
    Scene scene = cardOfHalves();
    const float plain = at(draw(scene), 0);
    scene.materials = {{.color = {0, 0, 0, 1}}, {.color = {0.2F, 0.2F, 0.2F, 1}}};
    const GreyImage drawn = draw(scene);
    EXPECT_GT(at(drawn, -0.5F), plain + 0.06F);
    EXPECT_LT(at(drawn, 0.5F), plain);
}

TEST_F(Materials, ColourAndTextureMultiplyInEveryTechnique) {
    Scene scene = paintedCard(64, [](glm::vec2 at) { return glm::vec3(at.x < 0.5F ? 1 : 0.5F); });
    scene.materials[0].color = {linearFromSrgb(glm::vec3(0.8F)), 1};
    const GreyImage drawn = draw(scene);
    EXPECT_NEAR(at(drawn, -0.5F), 0.2F * litBlack(), 0.01F);
    EXPECT_NEAR(at(drawn, 0.5F), 0.6F * litBlack(), 0.01F);
    for (const Technique technique : {Technique::Tamiss, Technique::Rptam}) {
        settings.technique = technique;
        EXPECT_NEAR(meanOver(ink(), {225, 120}, {295, 280}), 0.6F * litBlack(), 0.04F);
    }
}

TEST_F(Materials, ColoursMultiplyChannelByChannel) {
    Scene scene = paintedCard(4, [](glm::vec2) { return glm::vec3(1, 0, 1); });
    scene.meshes[0].colors.assign(4, {0, 1, 0, 1});
    EXPECT_NEAR(at(draw(scene), 0), litBlack(), 0.01F);
}

TEST_F(Materials, MapsHaveTheirOwnUvSetTransformAndWrap) {
    Scene scene = paintedCard(64, blackThenWhite);
    scene.meshes[0].uvSets.insert(scene.meshes[0].uvSets.begin(), std::vector(4, glm::vec2(0)));
    TextureMap& map = scene.materials[0].colorMap;
    map.uvSet = 1;
    map.imageFromUv[0][0] = 2;
    for (const auto& [wrap, quarters] :
         {std::pair(Wrap::Repeat, "#.#."), {Wrap::Clamp, "#..."}, {Wrap::Mirror, "#..#"}}) {
        map.wrap[0] = wrap;
        const GreyImage drawn = draw(scene);
        for (int i = 0; i < 4; ++i)
            EXPECT_NEAR(at(drawn, 0.5F * i - 0.75F), quarters[i] == '#' ? litBlack() : 0, 0.01F);
    }
}

TEST_F(Materials, DetailIsAveragedUntilItIsLargeEnoughToShow) {
    Scene scene = paintedCard(64, blackThenWhite);
    scene.materials[0].colorMap.imageFromUv[0][0] = 100;
    const auto rangeOfTones = [&] {
        const GreyImage drawn = draw(scene);
        const auto [low, high] = std::minmax_element(&drawn.at(120, 200), &drawn.at(280, 200));
        return *high - *low;
    };
    EXPECT_LT(rangeOfTones(), 0.03F);
    settings.cameraZoom = 20;
    EXPECT_GT(rangeOfTones(), 0.9F * litBlack());
}

TEST_F(Materials, TheBackgroundOfAnAtlasDoesNotBleedIn) {
    Scene scene = paintedCard(64, blackThenWhite);
    scene.meshes[0] = cardStrip({-1, 1}, {0.501F, 0.999F});
    EXPECT_LT(at(draw(scene), -0.97F), 0.01F);
}

TEST_F(Materials, ANormalMapShadesLikeTheSlopeThatItDepicts) {
    const float likeFacingIt = at(draw(sceneOf(cardStrip())), 0);
    settings.lightAzimuth = 60;
    const float likeTurnedAway = at(draw(sceneOf(cardStrip())), 0);
    settings.lightAzimuth = 30;
    // It leans by 30 degrees towards growing u, which is to the right on the left half, and mirrored on the
    // right.
    Scene scene = cardOfHalves({0, 1}, {1, 0});
    scene.materials[0].normalMap = scene.materials[1].normalMap =
        addImage(scene, 4, [](glm::vec2) { return glm::vec3(0.75F, 0.5F, 0.933F); });
    for (const float mirror : {1, -1}) {
        for (Instance& instance : scene.instances)
            instance.sceneFromMesh = glm::scale(glm::mat4(1), {mirror, 1, 1});
        const GreyImage drawn = draw(scene);
        EXPECT_NEAR(at(drawn, -0.5F), likeFacingIt, 0.01F);
        EXPECT_NEAR(at(drawn, 0.5F), likeTurnedAway, 0.01F);
    }
}

TEST_F(Materials, OcclusionIsACavity) {
    Scene scene = sceneOf(cardStrip());
    scene.materials[0].occlusionMap = addImage(scene, 64, blackThenWhite);
    scene.materials[0].occlusionStrength = 0.5F;
    EXPECT_EQ(at(draw(scene), -0.5F), 0);
    settings.toneCavity = 0.6F;
    EXPECT_GT(at(ink(), -0.5F), 0.1F);
    EXPECT_EQ(at(ink(), 0.5F), 0);
}

TEST_F(Materials, LampsAreBareUnlessEverythingGlows) {
    settings.lightAzimuth = 120;
    Scene scene = sceneOf(cardStrip());
    const float shade = at(draw(scene), 0);
    scene.materials[0].emission = glm::vec3(1);
    scene.materials[0].emissionMap =
        addImage(scene, 64, [](glm::vec2 at) { return glm::vec3(at.x < 0.3F ? 1 : 0); });
    EXPECT_EQ(at(draw(scene), -0.7F), 0);
    EXPECT_NEAR(at(ink(), 0.5F), shade, 0.01F);
    scene.materials[0].emissionMap = addImage(scene, 4, [](glm::vec2) { return glm::vec3(1); });
    EXPECT_NEAR(at(draw(scene), -0.7F), shade, 0.01F);
}

}  // namespace
}  // namespace tamiss::test

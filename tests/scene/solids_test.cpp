// Glass, shadows, hulls, rooms, backdrops, strays and the up axis: each kind, and what only resembles it.
#include "scene/solids/pieces.hpp"
#include "scene/solids_fixtures.hpp"

namespace tamiss::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const Material kBlended{.alphaMode = AlphaMode::Blend};
const Material kOneSided{.doubleSided = false};

/// A unit cube that stands on the origin.
TestScene subject() {
    return TestScene().add(block({-0.5, 0, -0.5}, {0.5, 1, 0.5}));
}

float blob(glm::vec2 uv) {
    return std::max(1 - 2.2F * glm::distance(uv, glm::vec2(0.5)), 0.0F);
}

testing::AssertionResult leavesOut(TestScene scene, const std::vector<std::string>& kinds) {
    const size_t before = scene.triangles();
    if (TestScene(scene).solve({.guesses = false}).triangles() != before)
        return testing::AssertionFailure() << "it is left out without guesses too";
    scene.solve();
    if (scene.hiddenParts() != kinds || scene.notes.size() != kinds.size())
        return testing::AssertionFailure() << testing::PrintToString(scene.notes);
    return testing::AssertionSuccess();
}

TEST(Glass, IsWhatBlendsEvenlyOrTransmits) {
    const auto glassOf = [](Material material) {
        return subject().add(card(), std::move(material)).solve().area(Solidity::Glass);
    };
    EXPECT_EQ(glassOf({.color = {1, 1, 1, 0.3}, .alphaMode = AlphaMode::Blend}), 1);
    EXPECT_EQ(glassOf({.transmission = 1}), 1);
    EXPECT_EQ(glassOf({.name = "Window", .color = {1, 1, 1, 0}, .alphaMode = AlphaMode::Blend}), 1);
    EXPECT_EQ(glassOf({.color = {1, 1, 1, 0.95}, .alphaMode = AlphaMode::Blend}), 0);
    EXPECT_EQ(glassOf({.color = {1, 1, 1, 0.3}}), 0);
    const ImageFile dirty = painted(64, [](glm::vec2 uv) { return glm::vec2(0.2, 0.3F + 0.2F * blob(uv)); });
    EXPECT_EQ(subject().add(card(), kBlended, dirty).solve().area(Solidity::Glass), 1);
}

TEST(Glass, IsPartedFromTheFrameInItsTexture) {
    const ImageFile window = painted(128, [](glm::vec2 uv) {
        return glm::vec2(1, std::max(std::abs(uv.x - 0.5F), std::abs(uv.y - 0.5F)) < 0.375F ? 0.6F : 1);
    });
    const TestScene house = subject().add(card(), kBlended, window).solve();
    EXPECT_NEAR(house.area(Solidity::Glass), 0.75 * 0.75, 0.02);
    EXPECT_NEAR(house.area() + house.area(Solidity::Glass), 7, 0.005);
}

TEST(Glass, IsSolidWhereThereIsNothingElse) {
    const TestScene goblet = TestScene().add(makeCube(), {.transmission = 1}).solve();
    EXPECT_NEAR(goblet.area(), 6, 1e-6);
    EXPECT_THAT(goblet.notes, ElementsAre(HasSubstr("all of it is transparent")));
    const ImageFile clear = painted(8, [](glm::vec2) { return glm::vec2(1, 0); });
    EXPECT_EQ(TestScene().add(card(), {.alphaMode = AlphaMode::Mask}, clear).solve().area(), 1);
}

TEST(LightAndShade, AreLeftOut) {
    for (const float peak : {0.5F, 1.0F}) {
        const ImageFile shadow = painted(64, [&](glm::vec2 uv) { return glm::vec2(0, peak * blob(uv)); });
        EXPECT_TRUE(leavesOut(subject().add(floorCard(2), kBlended, shadow), {"baked shadow"}));
    }
    const ImageFile beam = painted(64, [](glm::vec2 uv) { return glm::vec2(1, uv.y * uv.y); });
    EXPECT_TRUE(leavesOut(subject().add(card(), kBlended, beam), {"light shaft"}));
    EXPECT_TRUE(leavesOut(
        subject().add(card(),
                      {.color = {1, 1, 1, 0.2}, .emission = {1, 1, 0}, .alphaMode = AlphaMode::Blend}),
        {"light shaft"}));
    EXPECT_TRUE(leavesOut(subject().add(card(), {.color = {1, 1, 1, 0}, .alphaMode = AlphaMode::Blend}),
                          {"invisible surface"}));
}

TEST(LightAndShade, AreNotBlackHair) {
    const ImageFile hair =
        painted(128, [](glm::vec2 uv) { return glm::vec2(0, 0.5F + 0.5F * std::sin(130 * uv.x)); });
    const TestScene head = subject().add(card(), kBlended, hair).solve();
    EXPECT_THAT(head.notes, IsEmpty());
    EXPECT_NEAR(head.area(), 6.5, 0.05);
}

TEST(ToonHulls, AreLeftOutIfOneSidedOrBlack) {
    const TestScene model = TestScene().add(ball({0, 0, 0}, 1));
    const Mesh hull = inward(ball({0, 0, 0}, 1.04F));
    EXPECT_TRUE(leavesOut(TestScene(model).add(hull, kOneSided), {"toon outline"}));
    EXPECT_TRUE(leavesOut(TestScene(model).add(hull, {.color = {0, 0, 0, 1}}), {"toon outline"}));
    EXPECT_TRUE(leavesOut(TestScene(model).add(inward(hull), kOneSided), {}));
}

TEST(ToonHulls, AreNotAHollowPartThatIsInsideOut) {
    const TestScene hollow = TestScene().add(inward(ball({0, 0, 0}, 1))).add(ball({0, 0, 0}, 0.9F)).solve();
    EXPECT_THAT(hollow.notes, IsEmpty());
    EXPECT_EQ(hollow.area(Solidity::FrontOnly), 0);
}

TEST(Rooms, AreSeenOnlyFromWithin) {
    const Mesh room = inward(block({-2, -0.01, -2}, {2, 2.99, 2}));
    const TestScene declared = subject().add(room, kOneSided).solve();
    EXPECT_NEAR(declared.area(Solidity::FrontOnly), 80, 1e-4);
    EXPECT_THAT(declared.notes, IsEmpty());
    const TestScene guessed = subject().add(room).solve();
    EXPECT_NEAR(guessed.area(Solidity::FrontOnly), 80, 1e-4);
    EXPECT_THAT(guessed.notes, ElementsAre(HasSubstr("only from within")));
    EXPECT_EQ(subject().add(room).solve({.guesses = false}).area(Solidity::FrontOnly), 0);
}

TEST(Rooms, MayBeOfLooseWallsWithoutACeiling) {
    TestScene room = subject().add(floorCard(2.1F, -0.01F));
    for (const glm::vec3& out :
         {glm::vec3(2, 0, 0), glm::vec3(-2, 0, 0), glm::vec3(0, 0, 2), glm::vec3(0, 0, -2)}) {
        const glm::vec3 along = 0.99F * glm::vec3(-out.z, 0, out.x);
        room.add(card(out - along, 2.0F * along, {0, 3, 0}));
    }
    EXPECT_NEAR(room.solve().area(), 6, 1e-4);
}

TEST(Rooms, MayHaveTheirFurnitureWeldedToThem) {
    TestScene room =
        TestScene().add(inward(block({0, 0, 0}, {4, 3, 4}))).add(block({0, 0, 0}, {1.5, 1, 1.5}));
    EXPECT_NEAR(room.solve().area(Solidity::FrontOnly), 80 + 10.5, 1e-4);
    EXPECT_THAT(room.notes, ElementsAre(HasSubstr("only from within")));
}

/// One skin that faces inwards, with a floor of 3 by 3 tiles of which one is raised.
Mesh roomWithARaisedTile(const glm::ivec2& raised) {
    Mesh skin;
    const auto add = [&](const Mesh& part, bool withItsBottom) {
        for (const Triangle& corners : part.triangles) {
            const solids::Face face = solids::cornersIn(part, corners);
            if (withItsBottom || solids::centroid(face).y > 0)
                skin.triangles.push_back(corners + static_cast<uint32_t>(skin.positions.size()));
        }
        skin.positions.insert(skin.positions.end(), part.positions.begin(), part.positions.end());
    };
    add(inward(block({0, 0, 0}, {3, 2, 3})), false);
    for (int i = 0; i < 9; ++i) {
        const glm::vec3 corner(glm::ivec3(i % 3, 0, i / 3));
        const bool isRaised = glm::ivec2(i % 3, i / 3) == raised;
        add(isRaised ? block(corner, corner + 1.0F) : card(corner, {0, 0, 1}, {1, 0, 0}), !isRaised);
    }
    return skin;
}

TEST(Rooms, MayBeScannedAsOneSkinButAreNotAnInsideOutBlockWithAPocket) {
    Mesh skin = roomWithARaisedTile({1, 1});
    EXPECT_EQ(TestScene().add(skin).solve().area(Solidity::FrontOnly), 0);
    skin.colors.assign(skin.positions.size(), glm::vec4(1));
    EXPECT_EQ(TestScene().add(skin).solve().area(), 0);

    Mesh crate = roomWithARaisedTile({-1, -1});
    crate.colors.assign(crate.positions.size(), glm::vec4(1));
    EXPECT_EQ(TestScene().add(crate).solve().area(Solidity::FrontOnly), 0);
}

TEST(Rooms, FollowAMirroringInstance) {
    TestScene room = subject().add(inward(block({-2, -1, -2}, {2, 3, 2})));
    room.scene.instances[1].sceneFromMesh[0][0] = -1;
    EXPECT_NEAR(room.solve().area(Solidity::FrontOnly), 96, 1e-4);
}

TEST(Rooms, AreNotMeshesThatAreInsideOutByMistakeOrCavities) {
    const Mesh shell = block({-2, -1, -2}, {2, 3, 2});
    const Mesh beside = inward(block({1, 0, 0}, {4, 1, 1}));
    EXPECT_EQ(TestScene().add(inward(shell), kOneSided).solve().area(Solidity::FrontOnly), 0);
    EXPECT_EQ(
        TestScene().add(inward(shell), kOneSided).add(beside, kOneSided).solve().area(Solidity::FrontOnly),
        0);
    EXPECT_EQ(subject().add(beside, kOneSided).solve().area(Solidity::FrontOnly), 0);
    EXPECT_EQ(
        subject().add(shell).add(inward(block({-1, -0.5, -1}, {1, 2, 1}))).solve().area(Solidity::FrontOnly),
        0);
}

TEST(Rooms, AreNotAHeadThatIsInsideOutButForItsEyes) {
    Mesh head = inward(ball({0, 0, 0}, 1));
    for (glm::vec3& position : head.positions) position.y *= 1.4F;
    EXPECT_EQ(TestScene().add(head).add(ball({0, 0.3, 0.85}, 0.1F)).solve().area(Solidity::FrontOnly), 0);
}

TEST(TwoSidedSheets, ShowEachSideFromItsOwn) {
    EXPECT_EQ(TestScene().add(card()).add(inward(card())).solve().area(Solidity::FrontOnly), 2);
    EXPECT_EQ(TestScene().add(makeCube()).add(inward(makeCube())).solve().area(Solidity::FrontOnly), 0);
}

TEST(Surroundings, SkiesAndWideGroundsAreLeftOut) {
    EXPECT_TRUE(leavesOut(subject().add(floorCard(50)), {"wide ground"}));
    EXPECT_TRUE(leavesOut(subject().add(block({-50, -1, -50}, {50, 0, 50})), {"wide ground"}));
    EXPECT_TRUE(leavesOut(subject().add(inward(ball({0, 0, 0}, 3))), {"sky dome"}));
    EXPECT_TRUE(leavesOut(subject().add(inward(block(glm::vec3(-40), glm::vec3(40)))), {"sky dome"}));
    EXPECT_TRUE(leavesOut(subject().add(ball({0, 0, 0}, 40), {.unlit = true}), {"sky dome"}));
    EXPECT_TRUE(leavesOut(subject().add(ball({0, 0, 0}, 40), {.name = "SkyDome"}), {"sky dome"}));

    EXPECT_TRUE(leavesOut(TestScene().add(ball({0, 0, 0}, 1)).add(ball({0, 0, 0}, 40)), {"sky dome"}));

    Mesh dome = inward(ball({0, 0, 0}, 40));
    std::erase_if(dome.triangles, [&](const Triangle& corners) {
        return solids::centroid(solids::cornersIn(dome, corners)).y < 0;
    });
    EXPECT_TRUE(leavesOut(subject().add(dome).add(floorCard(45, -0.01F)), {"sky dome", "wide ground"}));
}

TEST(Surroundings, AreNotAPlinthAPlateOrAShellWithSomethingInside) {
    EXPECT_TRUE(leavesOut(subject().add(floorCard(3)), {}));
    EXPECT_TRUE(leavesOut(subject().add(block({-10, -20, -1}, {10, 20, -0.5})), {}));  // a door
    EXPECT_TRUE(leavesOut(subject().add(block({-5, -0.2, -5}, {5, 0, 5})), {}));       // a lid
    EXPECT_TRUE(leavesOut(subject().add(block({-10, -3, -10}, {10, 0, 10})), {}));
    EXPECT_TRUE(leavesOut(subject().add(block({-50, -0.1, -1}, {50, 0, 1})), {}));
    EXPECT_TRUE(leavesOut(subject().add(ball({0, 0, 0}, 40)), {}));
    EXPECT_TRUE(leavesOut(
        subject().add(ball({0, 0, 0}, 40), {.unlit = true}).add(block({39, 0, 0}, {50, 1, 1})), {}));
}

TEST(Surroundings, FarStraysAreLeftOutButNotASecondSubject) {
    EXPECT_TRUE(leavesOut(subject().add(card({300, 0, 0})), {"far strays"}));
    const TestScene model = TestScene().add(ball({0, 0, 0}, 1));
    EXPECT_TRUE(leavesOut(TestScene(model).add(block({0, -90, 0}, {1, -89, 1})), {"far strays"}));
    EXPECT_TRUE(leavesOut(TestScene(model).add(ball({30, 0, 0}, 0.5F)), {}));
    EXPECT_TRUE(leavesOut(TestScene(model).add(block({30, 0, 0}, {35, 5, 5})), {}));
    EXPECT_TRUE(leavesOut(TestScene(model).add(card({3, 0, 0})), {}));
}

TEST(Surroundings, AFarVertexIsLeftOutButNotAMast) {
    Mesh torn = ball({0, 0, 0}, 1);
    torn.positions[torn.positions.size() / 2] = {500, 0, 0};
    const TestScene mended = TestScene().add(torn).solve();
    EXPECT_THAT(mended.hiddenParts(), ElementsAre("far strays"));
    EXPECT_NEAR(solids::shownBox(mended.scene).high.x, 1, 1e-3);
    EXPECT_TRUE(leavesOut(TestScene().add(ball({0, 0, 0}, 1)).add(block({0, 0, 0}, {0.1, 60, 0.1})), {}));
}

TEST(Surroundings, AreNotWhatAClipMayBringIn) {
    TestScene shot = subject().add(card({300, 0, 0}));
    shot.scene.instances[1].node = 1;
    shot.scene.animation = std::make_shared<Animation>(Animation{{{}, {0}}, {{.channels = {{.node = 1}}}}});
    EXPECT_TRUE(leavesOut(shot, {}));
}

glm::vec3 upOf(TestScene model, const char* generator = "", const char* format = "OBJ") {
    model.scene.upIsDeclared = false;
    model.scene.generator = generator;
    model.scene.format = format;
    const glm::vec3 before = model.scene.up;
    model.solve();
    EXPECT_EQ(model.notes.size(), model.scene.up == before ? 0U : 1U);
    return model.scene.up;
}

TEST(UpAxis, IsTakenFromABroadBaseOrTheExporter) {
    const glm::vec3 y(0, 1, 0);
    const glm::vec3 z(0, 0, 1);
    const TestScene onZ = TestScene()
                              .add(block({-1, -1, 0}, {1, 1, 0.2}))
                              .add(ball({0, 0, 1}, 0.9F))
                              .add(ball({0, -1, 1}, 0.3F));
    const TestScene onY = TestScene()
                              .add(block({-1, 0, -1}, {1, 0.2, 1}))
                              .add(ball({0, 1, 0}, 0.9F))
                              .add(ball({0, 1, -1}, 0.3F));
    const TestScene round = TestScene().add(ball({0, 0, 0}, 1));
    EXPECT_EQ(upOf(onZ), z);
    EXPECT_EQ(upOf(onY), y);
    EXPECT_EQ(upOf(round), y);
    EXPECT_EQ(upOf(round, "Created by FreeCAD"), z);
    EXPECT_EQ(upOf(onY, "Rhino"), y);
    EXPECT_EQ(upOf(round, "Blender 3.4", "PLY"), z);
    EXPECT_EQ(upOf(round, "Blender 3.4", "OBJ"), y);
    EXPECT_EQ(TestScene(onZ).solve().scene.up, y);
}

TEST(UpAxis, StaysForACupboardWithAFlatBack) {
    TestScene cupboard = TestScene().add(block({-1, 0.2, 0}, {1, 3, 1})).add(ball({0, 2, 1}, 0.1F));
    for (const float x : {-1.0F, 0.9F}) {
        for (const float depth : {0.0F, 0.9F})
            cupboard.add(block({x, 0, depth}, {x + 0.1F, 0.2, depth + 0.1F}));
    }
    EXPECT_EQ(upOf(cupboard), glm::vec3(0, 1, 0));
}

}  // namespace
}  // namespace tamiss::test

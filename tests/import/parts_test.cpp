// The parts and materials of the plain formats and of Collada, and choosing among them.
#include <fmt/format.h>

#include "import/fixtures.hpp"
#include "scene/selection.hpp"
#include "support/scratch_folder.hpp"

namespace tamiss::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::string_view kCar = R"(# Made by a test
v 10 0 0
v 12 0 0
v 10 2 0
vn 0 0 2
f 1 2 3
o Car
g Wheel left
usemtl Rubber
f 1//1 2//1 3//1
usemtl Chrome
f 1 2 3
g Tür
f 1 2 3
g Wheel left
f 1 3 2
)";

TEST(ImportParts, AnObjsObjectsAndGroupsAreParts) {
    const Scene scene = load("garage.obj", kCar);
    EXPECT_THAT(partNames(scene), ElementsAre("Car", "Car/Wheel left", "Car/Tür", "garage"));
    EXPECT_THAT(partNames(load("garage.obj", replaced(std::string(kCar), "ü", "\xFC"))),
                testing::Contains("Car/Tür"));
    EXPECT_EQ(scene.instances.size(), 4U);
    EXPECT_TRUE(scene.format == "OBJ" && scene.generator == "Made by a test" && !scene.upIsDeclared &&
                !scene.metresPerUnit);
    EXPECT_TRUE(isNear(scene.fileFromScene * glm::dvec4(0.5, 0.5, 0, 1), {12, 2, 0}));
    EXPECT_TRUE(isNear(scene.meshes.at(1).normals.at(0), {0, 0, 1}));
    EXPECT_TRUE(scene.meshes.at(2).normals.empty());
}

TEST(ImportParts, TheSolidsOfAnStlAreParts) {
    const std::string text = toTextStl(block(true));
    EXPECT_THAT(partNames(load("a.stl", text + replaced(text, "block", "lid"))), ElementsAre("block", "lid"));
}

TEST(ImportParts, AMaterialLibraryGivesOpacityAndMaps) {
    // The model is its own library, which makes it a seed for fuzzing both.
    const std::string text = fmt::format(R"(mtllib a.obj
{}
newmtl Rubber
Kd 0.5 0 1
Tr 0.25
map_d -imfchan m -clamp on leaf shape.png
newmtl Chrome
d 0.5
Tr 0.9
Kd 0 0 0
map_Kd -s 2 3 1 -o 0.5 0 leaf shape.png
map_Bump -bm 0.3 leaf shape.png
)",
                                         kCar);
    EXPECT_THAT(warningsOf("a.obj", text), ElementsAre("a.obj: cannot find a.obj"));
    const ScratchFolder folder;
    folder.write("leaf shape.png", "");
    const Scene scene =
        importScene(folder.write("a.obj", text), [](std::string_view warning) { ADD_FAILURE() << warning; });
    EXPECT_EQ(scene.images.size(), 1U);
    const Material& rubber = scene.materials.at(0);
    EXPECT_TRUE(isNear(rubber.color, {0.214041, 0, 1}));
    EXPECT_TRUE(rubber.color.a == 0.75F && rubber.alphaMode == AlphaMode::Blend && rubber.doubleSided);
    EXPECT_TRUE(rubber.opacityMap.image == 0 && rubber.opacityMap.wrap[1] == Wrap::Clamp);
    const Material& chrome = scene.materials.at(1);
    EXPECT_TRUE(chrome.color == glm::vec4(1, 1, 1, 0.5F) && chrome.normalMap.image == 0 &&
                chrome.normalScale == 0.3F);
    EXPECT_TRUE(chrome.colorMap.imageFromUv * glm::vec3(1) == glm::vec2(2.5F, 3));
}

TEST(ImportParts, ColladaKeepsNamesSidesOpacityAndCameras) {
    const std::string text = replaced(
        toCollada(
            block(), R"(<node id="n" name="Nuts &amp; bolts"><instance_geometry url="#shape">
        <bind_material><technique_common><instance_material symbol="s" target="#m"/></technique_common></bind_material>
        </instance_geometry></node><node name="Eye"><translate>1 1.5 6.5</translate><instance_camera url="#c"/></node>)",
            R"(<library_cameras><camera id="c"><optics><technique_common><perspective><xfov>90</xfov><aspect_ratio>2</aspect_ratio>
        </perspective></technique_common></optics></camera></library_cameras>
        <library_materials><material id="m" name="Brass"><instance_effect url="#e"/></material></library_materials>
        <library_effects><effect id="e"><profile_COMMON><technique sid="t"><lambert>
        <transparent opaque="A_ONE"><color>1 1 1 0.25</color></transparent><transparency><float>1</float></transparency>
        </lambert></technique><extra><technique profile="GOOGLEEARTH"><double_sided>0</double_sided></technique></extra>
        </profile_COMMON></effect></library_effects>)"),
        "<polylist ", R"(<polylist material="s" )");
    const Scene scene = load("a.dae", text);
    EXPECT_THAT(partNames(scene), ElementsAre("Nuts & bolts"));
    const Material& brass = scene.materials.at(scene.meshes.at(0).material);
    EXPECT_TRUE(brass.name == "Brass" && brass.color.a == 0.25F && !brass.doubleSided);
    EXPECT_TRUE(load("a.dae", replaced(text, "sided>0", "sided>1")).materials.at(0).doubleSided);
    EXPECT_TRUE(load("a.dae", replaced(text, "double_sided", "other")).materials.at(0).doubleSided);
    EXPECT_EQ(scene.metresPerUnit, 0.01);
    const SceneCamera& camera = scene.cameras.at(0);
    EXPECT_EQ(camera.name, "Eye");
    EXPECT_TRUE(areNear({camera.sceneFromCamera[3], {camera.verticalAngle, camera.aspect, 0}},
                        {{0, 0, 2}, {2 * std::atan(0.5), 2, 0}}));
}

TEST(ImportParts, AColladaMapTakesTheOnlyUvSetWhateverItsNumber) {
    const std::string text =
        toCollada(block(), R"(<node><instance_geometry url="#shape"><bind_material><technique_common>
        <instance_material symbol="s" target="#m"/></technique_common></bind_material></instance_geometry></node>)",
                  R"(<library_images><image id="i"><init_from>oak.png</init_from></image></library_images>
        <library_materials><material id="m"><instance_effect url="#e"/></material></library_materials>
        <library_effects><effect id="e"><profile_COMMON><technique sid="t"><lambert><diffuse>
        <texture texture="i" texcoord="CHANNEL1"/></diffuse></lambert></technique></profile_COMMON></effect></library_effects>)");
    const std::string mapped =
        replaced(replaced(text, "<polylist ", R"(<polylist material="s" )"), "<vcount>",
                 R"(<input semantic="TEXCOORD" source="#points" offset="0" set="1"/><vcount>)");
    EXPECT_THAT(warningsOf("a.dae", mapped), ElementsAre(HasSubstr("oak.png")));
    const ScratchFolder folder;
    folder.write("oak.png", "");
    const Scene scene = importScene(folder.write("a.dae", mapped), {});
    EXPECT_EQ(scene.meshes.at(0).uvSets.size(), 1U);
    const TextureMap& map = scene.materials.at(scene.meshes[0].material).colorMap;
    EXPECT_TRUE(map.image == 0 && map.uvSet == 0);
}

TEST(Selection, PatternsHaveStarsAndQuestionMarks) {
    for (const char* pattern : {"Tür 12", "*", "T?r*", "*r*2", "T*?2", "**12**"})
        EXPECT_TRUE(matchesPattern(pattern, "Tür 12")) << pattern;
    for (const char* pattern : {"", "Tür", "T??r*", "*1", "?Tür 12", "Tür 12?"})
        EXPECT_FALSE(matchesPattern(pattern, "Tür 12")) << pattern;
}

TEST(Selection, AListKeepsAnyPatternWhole) {
    const std::vector<std::string> patterns{"a, b", "c\\", "d,", "e\\,f", "g,"};
    std::string list;
    for (const std::string& pattern : patterns) appendPattern(list, pattern);
    EXPECT_EQ(splitPatterns(list), patterns);
    EXPECT_THAT(splitPatterns(" Wheel*,,Door "), ElementsAre("Wheel*", "Door"));
}

TEST(Selection, GoesByPartsTheirParentsAndMaterials) {
    // The instances are: garage, the wheel's rubber, the wheel's chrome, and the door's chrome.
    const Scene scene = load("garage.obj", kCar);
    EXPECT_THAT(selectedInstances(scene, {.hide = {"Wheel*"}}), ElementsAre(true, false, false, true));
    EXPECT_THAT(selectedInstances(scene, {.hide = {"chrome"}}), ElementsAre(true, true, false, false));
    EXPECT_THAT(selectedInstances(scene, {.hide = {"Rubber"}, .only = {"Car"}}),
                ElementsAre(false, false, true, true));
    EXPECT_THAT(selectedInstances(scene, {.only = {"garage", "Tür"}}), ElementsAre(true, false, false, true));
}

TEST(Selection, OnlyShowsWhatIsHiddenIfItIsAskedFor) {
    Scene scene = load("garage.obj", kCar);
    scene.parts.at(1).hidden = true;
    EXPECT_THAT(selectedInstances(scene, {}), ElementsAre(true, false, false, true));
    EXPECT_THAT(selectedInstances(scene, {.only = {"Car"}}), ElementsAre(false, false, false, true));
    EXPECT_THAT(selectedInstances(scene, {.only = {"Wheel*"}}), ElementsAre(false, true, true, false));
    EXPECT_THAT(selectedInstances(scene, {.only = {"Rubber"}}), ElementsAre(false, true, false, false));
    selectParts(scene, {.only = {"*"}});
    EXPECT_EQ(measure(scene).triangles, 5U);
}

TEST(Selection, GlassThatIsLeftAloneIsSolid) {
    Scene scene = load("garage.obj", kCar);
    scene.meshes.at(3).solidity = Solidity::Glass;
    selectParts(scene, {.only = {"Chrome"}});
    EXPECT_EQ(scene.meshes[3].solidity, Solidity::Glass);
    selectParts(scene, {.only = {"Tür"}});
    EXPECT_EQ(scene.meshes[3].solidity, Solidity::Solid);
}

TEST(Selection, APatternThatMatchesNothingIsAUsageErrorWithTheNearestName) {
    Scene scene = load("garage.obj", kCar);
    EXPECT_THAT([&] { selectParts(scene, {.hide = {"Weel*"}}); },
                testing::ThrowsMessage<UsageError>(HasSubstr("\"Wheel left\"")));
    EXPECT_THAT([&] { selectParts(scene, {.hide = {"*"}}); },
                testing::ThrowsMessage<UsageError>(HasSubstr("nothing to draw")));
}

}  // namespace
}  // namespace tamiss::test

// Collada, 3MF, FBX, 3DS and DXF: axes, nodes and precision.
#include <fmt/format.h>

#include "import/fixtures.hpp"

namespace tamiss::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const glm::dvec3 kOnTheMap(651234.567, 5432109.876, 0.0);

std::string to3mf(std::string_view resources, std::string_view build = R"(<item objectid="1"/>)") {
    return toZip({{"3D/3dmodel.model", to3mfModel(resources, build)}});
}

testing::AssertionResult isBlockWithUp(const Scene& scene, const glm::dvec3& up) {
    return isBlock(scene) ? isNear(scene.up, up) : isBlock(scene);
}

/// Every vertex follows one bone, which stretches y to twice its length.
std::string skinnedCollada() {
    return toCollada(block(), R"(<node id="bone" sid="bone" type="JOINT"><scale>1 2 1</scale></node>
        <node><instance_controller url="#skin"><skeleton>#bone</skeleton></instance_controller></node>)",
                     fmt::format(R"(<library_controllers><controller id="skin"><skin source="#shape">
        <source id="j"><Name_array id="ja" count="1">bone</Name_array><technique_common>
          <accessor source="#ja" count="1"><param name="JOINT" type="name"/></accessor></technique_common></source>
        <source id="m"><float_array id="ma" count="16">1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1</float_array>
          <technique_common><accessor source="#ma" count="1" stride="16"><param type="float4x4"/></accessor>
          </technique_common></source>
        <source id="w"><float_array id="wa" count="1">1</float_array><technique_common>
          <accessor source="#wa" count="1"><param name="WEIGHT" type="float"/></accessor></technique_common></source>
        <joints><input semantic="JOINT" source="#j"/><input semantic="INV_BIND_MATRIX" source="#m"/></joints>
        <vertex_weights count="12"><input semantic="JOINT" source="#j" offset="0"/>
          <input semantic="WEIGHT" source="#w" offset="1"/><vcount> {}</vcount><v> {}</v></vertex_weights>
        </skin></controller></library_controllers>)",
                                 repeated("1 ", 12), repeated("0 0 ", 12)));
}

TEST(ImportAxes, GeometryStaysInTheFilesAxesAndUpIsReported) {
    const glm::dvec3 x(1, 0, 0);
    const glm::dvec3 y(0, 1, 0);
    const glm::dvec3 z(0, 0, 1);
    const std::string collada = toCollada(block());
    EXPECT_TRUE(isBlockWithUp(load("a.obj", toObj(block())), y));
    EXPECT_TRUE(isBlockWithUp(load("a.ply", toTextPly(block())), y));
    EXPECT_TRUE(isBlockWithUp(load("a.stl", toTextStl(block(true))), z));
    EXPECT_TRUE(isBlockWithUp(load("a.3ds", to3ds(block(true))), z));
    EXPECT_TRUE(isBlockWithUp(load("a.dxf", toDxf(block(true))), z));
    EXPECT_TRUE(isBlockWithUp(load("a.3mf", to3mf(to3mfObject(block(true)))), z));
    EXPECT_TRUE(isBlockWithUp(load("a.dae", collada), y));
    EXPECT_TRUE(isBlockWithUp(load("a.dae", replaced(collada, "Y_UP", "X_UP")), x));
    EXPECT_TRUE(isBlockWithUp(load("a.dae", replaced(collada, "Y_UP", " z_up ")), z));
    EXPECT_TRUE(isBlockWithUp(load("a.zae", toZip({{"b.dae", replaced(collada, "Y_UP", "Z_UP")}})), z));
    EXPECT_TRUE(isBlockWithUp(load("a.fbx", toTextFbx(block(), 1, 1)), y));
    EXPECT_TRUE(isBlockWithUp(load("a.fbx", toTextFbx(block(), 2, -1)), -z));
}

TEST(ImportPrecision, MapCoordinatesKeepTheirDetail) {
    const Shape far = block(true, 0.01, kOnTheMap);
    EXPECT_TRUE(isBlock(load("a.dae", toCollada(far))));
    EXPECT_TRUE(isBlock(load("a.3mf", to3mf(to3mfObject(far)))));
    EXPECT_TRUE(isBlock(load("a.dxf", toDxf(far))));
    EXPECT_TRUE(isBlock(load("a.fbx", toTextFbx(far))));
}

TEST(ImportPrecision, DetailThatIsLostIsAWarning) {
    EXPECT_THAT(warningsOf("a.stl", toBinaryStl(block(true, 1.0, kOnTheMap))),
                ElementsAre(HasSubstr("far from the origin")));
}

TEST(ImportCollada, ComposesNodesInDoubleAndSharesTheirMesh) {
    const Scene scene = load(
        "a.dae", toCollada(block(), fmt::format(
                                        R"(<node id="twin"><translate>500000000.25 0 0</translate>{0}</node>
           <node id="twin"><translate>500000005.25 0 0</translate><rotate>0 0 1 90</rotate>{0}</node>)",
                                        kColladaInstance)));
    EXPECT_EQ(scene.meshes.size(), 1U);
    EXPECT_EQ(scene.instances.size(), 2U);
    EXPECT_TRUE(isNear(measure(scene).high, glm::dvec3(5, 3, 1) / 10.0));
}

TEST(ImportCollada, MendsSpacesCountsAndDecimalCommas) {
    const std::string text = toCollada(block(false, 0.5));
    EXPECT_TRUE(isBlock(load("a.dae", replaced(text, "<p>0 ", "<p>0\x01"))));
    EXPECT_TRUE(isBlock(load("a.dae", replaced(text, "<vcount>", "<vcount>\n "))));
    EXPECT_TRUE(isBlock(load("a.dae", replaced(text, R"(count="12")", R"(count="36")"))));
    EXPECT_TRUE(isBlock(load("a.dae", replaced(replaced(text, "0.01", "0,01"), ".5", ",5"))));
}

TEST(ImportCollada, AppliesBones) {
    EXPECT_TRUE(isNear(measure(load("a.dae", skinnedCollada())).high, glm::dvec3(2, 6, 1) / 12.0));
}

TEST(ImportCollada, DrawsTheBaseOfAMorphAndSaysSo) {
    const std::string morph =
        R"(<controller id="morph"><morph source="#shape"><targets/></morph></controller>)";
    const std::string plain = toCollada(block(), R"(<node><instance_controller url="#morph"/></node>)",
                                        "<library_controllers>" + morph + "</library_controllers>");
    EXPECT_THAT(warningsOf("a.dae", plain), ElementsAre(HasSubstr("morph targets are left out")));
    EXPECT_TRUE(isBlock(importScene("a.dae", plain, {})));

    const std::string skinned =
        replaced(replaced(skinnedCollada(), R"(<skin source="#shape")", R"(<skin source="#morph")"),
                 "</library_controllers>", morph + "</library_controllers>");
    EXPECT_TRUE(isNear(measure(importScene("a.dae", skinned, {})).high, glm::dvec3(2, 6, 1) / 12.0));
}

TEST(ImportCollada, CurvesThatAreInNoClipPlayTogether) {
    const auto slide = [](std::string_view id, std::string_view node, int seconds) {
        return fmt::format(
            R"(<animation id="{0}"><source id="{0}t"><float_array id="{0}ta" count="2">0 {2}</float_array>
            <technique_common><accessor source="#{0}ta" count="2"><param name="TIME" type="float"/></accessor></technique_common></source>
            <source id="{0}x"><float_array id="{0}xa" count="2">0 {2}</float_array>
            <technique_common><accessor source="#{0}xa" count="2"><param name="X" type="float"/></accessor></technique_common></source>
            <sampler id="{0}s"><input semantic="INPUT" source="#{0}t"/><input semantic="OUTPUT" source="#{0}x"/></sampler>
            <sampler id="{0}z"><input semantic="INPUT" source="#{0}t"/><input semantic="OUTPUT" source="#{0}x"/></sampler>
            <channel source="#{0}s" target="{1}/place.X"/><channel source="#{0}z" target="{1}/place.Z"/></animation>)",
            id, node, seconds);
    };
    const auto withSlides = [&](std::string_view secondNode, const std::string& clips = "") {
        return load("a.dae", toCollada(block(), R"(<node id="cart"><translate sid="place">0 0 0</translate>
            <node id="load"><translate sid="place">0 0 0</translate><instance_geometry url="#shape"/></node></node>)",
                                       "<library_animations>" + slide("a", "cart", 2) +
                                           slide("b", secondNode, 3) + "</library_animations>" + clips));
    };
    const Scene together = withSlides("load");
    EXPECT_TRUE(isNear(cornersInFile(together, 1)[0] - cornersInFile(together)[0], {2, 0, 2}));
    EXPECT_EQ(withSlides("cart").animation->clips.size(), 2U);
    EXPECT_EQ(withSlides("load", R"(<library_animation_clips>
        <animation_clip id="A"><instance_animation url="#a"/></animation_clip>
        <animation_clip id="B"><instance_animation url="#b"/></animation_clip></library_animation_clips>)")
                  .animation->clips.size(),
              2U);
}

TEST(ImportCollada, BindsBlendersSkinWhereItsArmatureStands) {
    const auto lowestFrom = [](std::string_view tool) {
        const std::string text = replaced(
            replaced(skinnedCollada(), "<node><instance_c", "<node><translate>5 0 0</translate><instance_c"),
            "<asset>",
            fmt::format("<asset><contributor><authoring_tool>{}</authoring_tool></contributor>", tool));
        return std::ranges::min(cornersInFile(load("a.dae", text)), {},
                                [](const glm::dvec3& p) { return p.x; })
            .x;
    };
    EXPECT_NEAR(lowestFrom("Blender 3.4.1 commit"), 5, 1e-5);
    EXPECT_NEAR(lowestFrom("Blender 2.69.0"), 0, 1e-5);
    EXPECT_NEAR(lowestFrom("Maya 2020"), 0, 1e-5);
}

TEST(Import3ds, ReadsCamerasWithTheirTargetAndRoll) {
    const auto cameraOf = [](const glm::vec3& target, float roll) {
        const std::string camera =
            chunk3ds(0x4700, bytesOf<float>({1, -6, 0.5, target.x, target.y, target.z, roll, 2400.0F / 90}));
        return load("a.3ds", to3ds(block(true), chunk3ds(0x4000, std::string("Eye") + '\0' + camera)))
            .cameras.at(0);
    };
    const SceneCamera level = cameraOf({1, 0, 0.5}, 0);
    EXPECT_EQ(level.name, "Eye");
    EXPECT_TRUE(areNear({level.sceneFromCamera[1], level.sceneFromCamera[2], level.sceneFromCamera[3]},
                        {{0, 0, 1}, {0, -1, 0}, {0, -2.5, 0}}));
    EXPECT_NEAR(std::tan(level.verticalAngle / 2) * level.aspect, 1, 1e-5);
    EXPECT_TRUE(isNear(cameraOf({1, 0, 0.5}, 90).sceneFromCamera[1], {-1, 0, 0}));
    EXPECT_TRUE(isNear(cameraOf({1, -6, -9}, 0).sceneFromCamera[1], {0, 1, 0}));
}

TEST(ImportX3d, SaysWhenShapesAreLost) {
    const std::string shape =
        R"(<Shape><IndexedFaceSet coordIndex="0 1 2 -1"><Coordinate point="0 0 0 1 0 0 0 1 0"/></IndexedFaceSet></Shape>)";
    const auto x3d = [](const std::string& content) { return "<X3D><Scene>" + content + "</Scene></X3D>"; };
    EXPECT_THAT(warningsOf("a.x3d", x3d(shape)), ElementsAre());
    EXPECT_THAT(warningsOf("a.x3d", x3d(shape + "<Billboard>" + shape + "</Billboard>")),
                ElementsAre(HasSubstr("only 1 of its 2 meshes")));
}

TEST(ImportCollada, WarnsOfAMissingTexture) {
    const std::string text =
        replaced(toCollada(block()), "</asset>",
                 "</asset><library_images><image><init_from>oak.png</init_from></image></library_images>");
    EXPECT_THAT(warningsOf("a.dae", text), ElementsAre("a.dae: cannot find oak.png"));
}

TEST(ImportCollada, RefusesFalseCountsAndIndices) {
    const std::string text = toCollada(block());
    EXPECT_TRUE(isRefused("a.dae", replaced(text, R"(count="8")", R"(count="2000000000")"), "cannot hold"));
    EXPECT_TRUE(isRefused("a.dae", replaced(text, R"(count="8")", R"(count="9")"), "fewer entries"));
    EXPECT_TRUE(isRefused("a.dae", replaced(text, R"(count="36")", R"(count="0")"), "index"));
    EXPECT_TRUE(isRefused("a.dae", replaced(text, "<p>0", "<p>x"), "not an index"));
    EXPECT_TRUE(isRefused("a.dae", replaced(skinnedCollada(), "<v> 0", "<v> 4"), "joint"));
}

TEST(ImportCollada, AFailedAssertionInAssimpIsAnError) {
    const Shape triangle{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 2}}};
    const std::string polygons =
        replaced(replaced(toCollada(triangle), "polylist", "polygons"), "<vcount>3 </vcount>", "");
    const std::string text = replaced(polygons, R"(<polygons count="1")", R"(<polygons count="0")");
    EXPECT_TRUE(isRefused("a.dae", text, "damaged"));
}

TEST(ImportCollada, RefusesHierarchiesOverTheLimits) {
    EXPECT_TRUE(isRefused("a.dae", toCollada(block(), R"(<node id="a"><instance_node url="#a"/></node>)"),
                          "contains itself"));
    EXPECT_TRUE(isRefused(
        "a.dae", toCollada(block(), repeated("<node>", 50'000) + repeated("</node>", 50'000)), "256 levels"));

    // A million instances, which is just allowed, of 22 triangles each.
    Shape shape = block(true);
    shape.faces.insert(shape.faces.end(), 2, {0, 1, 2});
    const std::string library = fmt::format(R"(<library_nodes><node id="row">{}</node></library_nodes>)",
                                            repeated(kColladaInstance, 1000));
    const std::string rows = repeated(R"(<node><instance_node url="#row"/></node>)", 1000);
    EXPECT_TRUE(isRefused("a.dae", toCollada(shape, rows, library), "20000000 triangles"));
}

TEST(Import, KeepsTheDetailOfAMapWithAStrayTriangleAtItsOrigin) {
    const Shape shape = block(true, 1, {651234.567, 5432109.876, 0});
    const Scene scene = load("a.obj", toObj(shape) + "v 0 0 0\nv 1 0 0\nv 0 1 0\nf -3 -2 -1\n");
    const Mesh& mesh = scene.meshes.at(0);
    const glm::dmat4 fileFromMesh = scene.fileFromScene * glm::dmat4(scene.instances[0].sceneFromMesh);
    for (int k = 0; k < 3; ++k) {
        const glm::dvec3 corner = fileFromMesh * glm::dvec4(mesh.positions[mesh.triangles[0][k]], 1);
        EXPECT_LT(glm::distance(corner, shape.positions[shape.faces[0][k]]), 1e-5);
    }
}

TEST(Import3mf, PlacesObjectsFromOtherParts) {
    const Scene scene = load(
        "a.3mf",
        toZip(
            {{"_rels/.rels",
              R"(<Relationships><Relationship Target="/3D/Plate.model" Type="x/3dmodel"/></Relationships>)"},
             {"3D/Objects/block.model", to3mfModel(to3mfObject(block(true)), "")},
             {"3D/Plate.model",
              to3mfModel(
                  R"(<object id="1"><components><component p:path="/3D/Objects/block.model" objectid="1"/></components></object>)",
                  R"(<item objectid="1"/><item objectid="1" transform="0 1 0 -1 0 0 0 0 1 6 0 0"/>)")}}));
    EXPECT_EQ(scene.meshes.size(), 1U);
    EXPECT_EQ(scene.instances.size(), 2U);
    EXPECT_TRUE(isNear(measure(scene).high, glm::dvec3(6, 3, 1) / 12.0));
}

TEST(Import3mf, RefusesBrokenLinksAndArchives) {
    EXPECT_TRUE(isRefused(
        "a.3mf", to3mf(R"(<object id="1"><components><component objectid="1"/></components></object>)"),
        "contains itself"));
    EXPECT_TRUE(isRefused("a.3mf", to3mf(""), "object that is not in the file"));
    EXPECT_TRUE(isRefused("a.3mf", toZip({{"notes.txt", "none"}}), "no 3MF model"));
    EXPECT_TRUE(isRefused("a.3mf", replaced(to3mf(to3mfObject(block(true))), "x=\"2", "x=\"3"), "damaged"));
}

TEST(ImportFbx, RefusesFalseSizesAndDepth) {
    EXPECT_TRUE(isRefused("a.fbx", replaced(toTextFbx(block()), "*36", "*2000000000"), "cannot hold"));
    EXPECT_TRUE(isRefused("a.fbx", repeated("Node: {\n", 50'000), "256 levels"));

    const std::string header = "Kaydara FBX Binary  " + bytesOf<uint8_t>({0, 0x1A, 0}) + bytesOf({7400U});
    const std::string hugeArray = bytesOf({54U, 1U, 13U}) + "\1Vd" + bytesOf({500'000'000U, 1U, 0U});
    EXPECT_TRUE(isRefused("a.fbx", header + hugeArray + std::string(13, '\0'), "cannot hold"));
    EXPECT_TRUE(isRefused("a.fbx", header + hugeArray.substr(0, 20), "truncated"));
}

}  // namespace
}  // namespace tamiss::test

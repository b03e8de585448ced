// 3MF with its colours and slicer projects, zip archives, and formats that are only named.
#include <fmt/format.h>

#include "import/fixtures.hpp"
#include "support/scratch_folder.hpp"

namespace tamiss::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string objectWithId(int id, double offset = 0) {
    return replaced(to3mfObject(block(true, 1, {offset, 0, 0})), R"(id="1")", fmt::format(R"(id="{}")", id));
}

std::string packageOf(std::string_view resources, std::string_view build,
                      std::vector<std::pair<std::string, std::string>> more = {}) {
    more.emplace_back("3D/3dmodel.model", to3mfModel(resources, build));
    return toZip(more);
}

Scene loadNoisily(std::string_view name, std::string_view bytes) {
    return importScene(name, bytes, [](std::string_view) {});
}

std::vector<std::string> hiddenNames(const Scene& scene) {
    std::vector<std::string> names;
    for (const Part& part : scene.parts) {
        if (part.hidden) names.push_back(part.name);
    }
    return names;
}

constexpr std::string_view kFirstItem = R"(<item objectid="1"/>)";

TEST(Import3mf, ReadsBaseMaterialsColoursAndTextures) {
    const Scene scene = load("a.3mf", packageOf(R"(
        <basematerials id="5"><base name="red" displaycolor="#FF0000"/><base name="grey" displaycolor="#80808000"/></basematerials>
        <m:colorgroup id="6"><m:color color="#000000"/><m:color color="#00FF00"/></m:colorgroup>
        <m:texture2d id="7" path="/3D/Texture/A.png" tilestyleu="mirror"/>
        <m:texture2dgroup id="8" texid="7"><m:tex2coord u="0" v="0"/><m:tex2coord u="0.25" v="0.75"/></m:texture2dgroup>
        <object id="1" name="Tile &amp; co" pid="5" pindex="1"><mesh>
        <vertices><vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="0" y="1" z="0"/></vertices><triangles>
        <triangle v1="0" v2="1" v3="2"/><triangle v1="0" v2="1" v3="2" p1="0"/>
        <triangle v1="0" v2="1" v3="2" pid="6" p1="0" p2="1" p3="0"/><triangle v1="0" v2="1" v3="2" pid="8" p1="0" p2="0" p3="1"/>
        </triangles></mesh></object>)",
                                                kFirstItem, {{"3D/Texture/A.png", "pixels"}}));
    ASSERT_EQ(scene.meshes.size(), 4U);
    const auto material = [&](size_t mesh) { return scene.materials.at(scene.meshes[mesh].material); };
    EXPECT_EQ(scene.parts.at(0).name, "Tile & co");
    EXPECT_EQ(material(0).color, glm::vec4(1, 0, 0, 1));
    EXPECT_EQ(material(1).name, "grey");
    EXPECT_NEAR(material(1).color.g, 0.2159, 1e-4);
    EXPECT_EQ(material(1).color.a, 1);
    EXPECT_THAT(scene.meshes[2].colors,
                ElementsAre(glm::vec4(0, 0, 0, 1), glm::vec4(0, 1, 0, 1), glm::vec4(0, 0, 0, 1)));
    EXPECT_EQ(scene.meshes[3].uvSets.at(0).at(2), glm::vec2(0.25, 0.75));
    EXPECT_EQ(scene.images.at(material(3).colorMap.image).bytes, "pixels");
    EXPECT_EQ(material(3).colorMap.wrap[0], Wrap::Mirror);
}

TEST(Import3mf, KeepsItsUnit) {
    const std::string model =
        replaced(to3mfModel(objectWithId(1), kFirstItem), "<model>", R"(<model unit="inch">)");
    EXPECT_EQ(load("a.3mf", toZip({{"3D/3dmodel.model", model}})).metresPerUnit, 0.0254);
}

TEST(Import3mf, HidesPrusaSlicersModifiersAndNegativeVolumes) {
    Shape shape = block(true);
    shape.faces.insert(shape.faces.end(), 2, shape.faces[0]);
    const std::string project =
        packageOf(to3mfObject(shape), kFirstItem,
                  {{"Metadata/Slic3r_PE_model.config", R"(<config><object id="1">
        <volume firstid="0" lastid="19"><metadata key="volume_type" value="ModelPart"/><metadata key="extruder" value="2"/></volume>
        <volume firstid="20" lastid="20"><metadata key="name" value="Blocker"/><metadata key="volume_type" value="SupportBlocker"/></volume>
        <volume firstid="21" lastid="999"><metadata key="volume_type" value="NegativeVolume"/></volume></object></config>)"},
                   {"Metadata/Slic3r_PE.config",
                    "; extruder_colour = \"\";\"\"\n; filament_colour = #FF0000;#0000FF\n"}});
    const Scene scene = loadNoisily("a.3mf", project);
    EXPECT_TRUE(isBlock(scene));
    EXPECT_THAT(hiddenNames(scene), ElementsAre("Blocker", "negative volume"));
    EXPECT_EQ(scene.materials.at(scene.meshes[0].material).color, glm::vec4(0, 0, 1, 1));
    EXPECT_THAT(warningsOf("a.3mf", project), ElementsAre(HasSubstr("its hole is not cut")));
}

TEST(Import3mf, HidesTheModifiersOfBambuStudioAndCura) {
    const std::string both =
        R"(<object id="3"><components><component objectid="1"/><component objectid="2"/></components></object>)";
    constexpr std::string_view kItem = R"(<item objectid="3"/>)";
    EXPECT_TRUE(isBlock(load(
        "a.3mf",
        packageOf(
            objectWithId(1) + objectWithId(2, 5) + both, kItem,
            {{"Metadata/model_settings.config",
              R"(<config><object id="3"><part id="1" subtype="normal_part"/><part id="2" subtype="support_enforcer"/></object></config>)"}}))));
    const std::string marked =
        replaced(objectWithId(2, 5), "<mesh>",
                 R"(<metadatagroup><metadata name="cura:infill_mesh">True</metadata></metadatagroup><mesh>)");
    EXPECT_TRUE(isBlock(load("a.3mf", packageOf(objectWithId(1) + marked + both, kItem))));
}

TEST(Import3mf, DrawsTheFirstPlateThatIsNotEmpty) {
    const auto plate = [](int number, int instance) {
        return fmt::format(
            R"(<plate><metadata key="plater_id" value="{}"/><model_instance><metadata key="object_id" value="1"/>)"
            R"(<metadata key="instance_id" value="{}"/></model_instance></plate>)",
            number, instance);
    };
    const std::string project = packageOf(
        objectWithId(1), R"(<item objectid="1" transform="2 0 0 0 1 0 0 0 1 300 0 0"/><item objectid="1"/>)",
        {{"Metadata/model_settings.config", "<config><plate/>" + plate(2, 1) + plate(3, 0) + "</config>"}});
    EXPECT_TRUE(isBlock(loadNoisily("a.3mf", project)));
    EXPECT_THAT(hiddenNames(loadNoisily("a.3mf", project)), ElementsAre("plate 3"));
    EXPECT_THAT(warningsOf("a.3mf", project), ElementsAre(HasSubstr("only plate 2 is drawn")));
}

TEST(Import3mf, SaysWhatItCannotDraw) {
    const std::string lattice = replaced(objectWithId(1), "</mesh>", "<b:beamlattice/></mesh>");
    EXPECT_THAT(warningsOf("a.3mf", packageOf(lattice, kFirstItem)),
                ElementsAre(HasSubstr("beam lattices are left out")));
    const std::string sliced = replaced(objectWithId(1), "<object", R"(<object s:slicestackid="2")");
    EXPECT_THAT(warningsOf("a.3mf", packageOf(sliced, kFirstItem)),
                ElementsAre(HasSubstr("slices are left out")));
    EXPECT_TRUE(isRefused("a.3mf",
                          packageOf(R"(<object id="1"><mesh><b:beamlattice/></mesh></object>)", kFirstItem),
                          "only beam lattices"));
    EXPECT_TRUE(isRefused("a.3mf", packageOf(replaced(objectWithId(1), R"(v1=")", R"(v1="99)"), kFirstItem),
                          "vertex that is not"));
    EXPECT_TRUE(isRefused("a.3mf", packageOf("<object", kFirstItem), "truncated or damaged"));
}

TEST(ImportArchive, FindsTheModelAndItsFilesInAnyFolder) {
    const std::string inner =
        toZip({{"Block/Block.OBJ", "mtllib ../looks/a.mtl\nusemtl wood\n" + toObj(block())},
               {"__MACOSX/Block/._Block.glb", "attributes"},
               {"looks\\A.mtl", "newmtl wood\nmap_Kd C:\\work\\wood.png\n"}});
    const Scene scene =
        load("a.zip",
             toZip({{"source/block.zip", inner}, {"textures/Wood.png", "grain"}, {"license.txt", "free"}}));
    EXPECT_TRUE(isBlock(scene));
    EXPECT_EQ(scene.format, "OBJ");
    EXPECT_EQ(scene.images.at(0).bytes, "grain");
    EXPECT_TRUE(isBlock(load("a.kmz", toZip({{"doc.kml", "<kml/>"}, {"models/a.dae", toCollada(block())}}))));
    EXPECT_TRUE(isBlock(load("a.zip", packageOf(objectWithId(1), kFirstItem))));
    EXPECT_TRUE(isBlock(load("download", toZip({{"a.stl", toBinaryStl(block(true))}}))));
}

TEST(ImportArchive, SaysWhichOfSeveralModelsItDraws) {
    const std::string archive =
        toZip({{"lid.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"}, {"Box.obj", toObj(block())}});
    EXPECT_TRUE(isBlock(loadNoisily("a.zip", archive)));
    EXPECT_THAT(warningsOf("a.zip", archive),
                ElementsAre(HasSubstr("holds 2 models, of which Box.obj is drawn")));
}

TEST(ImportArchive, ReachesNothingOutsideItself) {
    const ScratchFolder folder;
    const std::string outside = folder.write("beside.png", "private").string();
    for (const std::string& name : {outside, std::string("beside.png"), std::string("../beside.png")}) {
        for (const char* empty : {"other.png", "beside.png"}) {
            const auto path =
                folder.write("a.zip", toZip({{"a.obj", "mtllib a.mtl\nusemtl m\n" + toObj(block())},
                                             {"a.mtl", "newmtl m\nmap_Kd " + name},
                                             {empty, ""}}));
            EXPECT_THAT(importScene(path, [](std::string_view) {}).images, testing::IsEmpty());
        }
    }
}

TEST(ImportArchive, RefusesWithTheCause) {
    EXPECT_TRUE(isRefused("a.zip", toZip({{"notes.txt", "none"}}), "holds no model"));
    EXPECT_TRUE(isRefused("a.zip", toZip({{"Chair.max", "?"}}), "Chair.max is a 3ds Max scene"));
    EXPECT_TRUE(isRefused("a.zip", toZip({{"b.obj", "v 1 x 3\n"}}), "b.obj: line 1"));
    std::string archive = toZip({{"b.obj", toObj(block())}});
    const size_t record = archive.find("PK\1\2");
    EXPECT_TRUE(isRefused("a.zip", std::string(archive).replace(record + 8, 1, "\1"), "password"));
    EXPECT_TRUE(isRefused("a.zip", std::string(archive).replace(record + 10, 1, "\x0E"), "another method"));
    EXPECT_TRUE(isRefused("a.zip", std::string(archive).replace(record + 27, 1, "\xF0"), "over the limit"));
    for (int depth = 0; depth < 3; ++depth) archive = toZip({{"inner.zip", archive}});
    EXPECT_TRUE(isRefused("a.zip", archive, "nested too deeply"));
}

TEST(ImportForeign, NamesTheFormatAndTheWayOut) {
    EXPECT_TRUE(isRefused("a.usdz", toZip({{"a.usdc", "PXR-USDC"}}),
                          "is a USDZ scene, which cannot be read; export it as glTF"));
    EXPECT_TRUE(isRefused("a.obj", "#usda 1.0\n", "USD scene"));
    EXPECT_TRUE(isRefused("a.blend", "BLENDER-v402REND", "Blender 3 or later"));
    EXPECT_TRUE(isRefused("a.blend", "\x28\xB5\x2F\xFD....", "export it as glTF"));
    EXPECT_TRUE(isRefused("a.blend", "BLENDER-v279REND", "export it as glTF"));
    EXPECT_TRUE(isRefused("a.SKP", "?", "SketchUp"));
    EXPECT_TRUE(isRefused("download", "VOX \x96", "MagicaVoxel"));
    EXPECT_TRUE(isRefused("a.3dm", "3D Geometry File Format       70", "export it as STEP"));
}

}  // namespace
}  // namespace tamiss::test

// FBX: pivots, rotations, skins, and what is not drawn.
#include "import/fbx_fixture.hpp"
#include "import/fixtures.hpp"

namespace tamiss::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

void expectCorners(const Fbx& fbx, const std::vector<glm::dvec3>& corners,
                   std::optional<float> seconds = {}) {
    EXPECT_TRUE(areNear(cornersInFile(load("a.fbx", fbx.text()), seconds), corners));
    EXPECT_TRUE(areNear(cornersInFile(load("a.fbx", fbx.binary()), seconds), corners));
}

Fbx oneModel(std::string_view properties) {
    Fbx fbx;
    fbx.addTriangle(fbx.addModel("Arm", properties));
    return fbx;
}

TEST(ImportFbx, TurnsByThePostRotationBackwardsThenItsOwnThenThePreRotation) {
    expectCorners(oneModel("PreRotation: 0,0,90\nLcl Rotation: 90,0,0"), {{0, 1, 0}, {0, 0, 1}, {1, 0, 0}});
    expectCorners(oneModel("PostRotation: 0,0,90\nLcl Rotation: 90,0,0"),
                  {{0, 0, -1}, {1, 0, 0}, {0, -1, 0}});
    expectCorners(oneModel("PreRotation: 0,0,90\nRotationActive: 0"), {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}});
}

TEST(ImportFbx, FollowsTheOrderOfRotation) {
    expectCorners(oneModel("Lcl Rotation: 90,0,90"), {{0, 1, 0}, {0, 0, 1}, {1, 0, 0}});
    expectCorners(oneModel("Lcl Rotation: 90,0,90\nRotationOrder: 5"), {{0, 0, 1}, {-1, 0, 0}, {0, -1, 0}});
}

TEST(ImportFbx, ScalesAndTurnsAboutItsPivots) {
    expectCorners(oneModel("ScalingPivot: 1,0,0\nLcl Scaling: 3,1,1\nScalingOffset: 0,0,1"),
                  {{1, 0, 1}, {-2, 1, 1}, {-2, 0, 2}});
    expectCorners(oneModel("RotationPivot: 1,0,0\nLcl Rotation: 0,0,90\nRotationOffset: 0,0,1"),
                  {{1, 0, 1}, {0, -1, 1}, {1, -1, 2}});
}

TEST(ImportFbx, ChildrenInheritNoGeometricTransformAndJointsNoScale) {
    Fbx fbx = oneModel(
        "Lcl Scaling: 2,2,2\nGeometricTranslation: 5,0,0\nGeometricRotation: 0,0,90\nGeometricScaling: "
        "3,1,1");
    fbx.addTriangle(fbx.addModel("Hand", "Lcl Translation: 0,0,1\nInheritType: 2", 1));
    expectCorners(fbx, {{10, 6, 0}, {8, 0, 0}, {10, 0, 2}, {1, 0, 2}, {0, 1, 2}, {0, 0, 3}});
}

TEST(ImportFbx, AClipCountsAPreRotationOnceAndSpinsAboutThePivot) {
    Fbx joint = oneModel("PreRotation: 0,0,90");
    joint.animate(1, "Lcl Rotation", 'X', 0, 180);
    expectCorners(joint, {{0, 1, 0}, {0, 0, 1}, {1, 0, 0}}, 1);

    Fbx wheel = oneModel("RotationPivot: 1,0,0");
    wheel.animate(1, "Lcl Rotation", 'Z', 0, 360);
    expectCorners(wheel, {{1, 0, 0}, {2, 1, 0}, {1, 1, 1}}, 1.5F);
    const Scene scene = load("a.fbx", wheel.binary());
    EXPECT_TRUE(scene.animation->clips.at(0).name == "Wave" && scene.animation->clips[0].duration == 2);
}

TEST(ImportFbx, ASkinStaysAsItWasBoundWhereverItsModelIsNow) {
    Fbx fbx = oneModel("Lcl Translation: 7,7,7");
    const int bone = fbx.addModel("Arm", "Lcl Translation: 0,1,0", 0, "LimbNode");
    fbx.link(bone, fbx.add("Deformer", "", "Cluster", R"(Indexes: *3 {
a: 0,1,2
}
Weights: *3 {
a: 1,1,1
}
Transform: *16 {
a: 1,0,0,0,0,1,0,0,0,0,1,0,0,-1,0,1
}
TransformLink: *16 {
a: 1,0,0,0,0,1,0,0,0,0,1,0,0,1,0,1
})",
                           fbx.add("Deformer", "", "Skin", "Version: 101", 2)));
    fbx.animate(bone, "Lcl Rotation", 'Z', 0, 90);
    expectCorners(fbx, {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}});
    expectCorners(fbx, {{1, 2, 0}, {0, 1, 0}, {1, 1, 1}}, 2);
}

TEST(ImportFbx, KeepsNamesCamerasAndItsUnit) {
    Fbx fbx = oneModel("");
    fbx.addTriangle(fbx.addModel("Arm", "Visibility: 0", 1));
    fbx.add("NodeAttribute", "", "Camera",
            Fbx::propertiesOf("FocalLength: 12.7\nFilmHeight: 1\nFilmWidth: 2"), fbx.addModel("Eye"));
    const Scene scene = load("a.fbx", fbx.binary());
    EXPECT_THAT(partNames(scene), ElementsAre("Arm", "Arm/Arm (hidden)"));
    EXPECT_DOUBLE_EQ(scene.metresPerUnit.value_or(0), 0.0254);
    EXPECT_EQ(scene.generator, "a test");
    const SceneCamera& camera = scene.cameras.at(0);
    EXPECT_EQ(camera.name, "Eye");
    EXPECT_TRUE(areNear({camera.sceneFromCamera[2], {camera.verticalAngle, camera.aspect, 0}},
                        {{-1, 0, 0}, {M_PI / 2, 2, 0}}));
}

TEST(ImportFbx, ACameraSeesWhatItsPictureHolds) {
    const auto cameraOf = [](const std::string& properties, std::string_view creator = "a test") {
        Fbx fbx = oneModel("");
        fbx.add("NodeAttribute", "", "Camera",
                Fbx::propertiesOf("FocalLength: 25.4\nFilmHeight: 1\nFilmWidth: 2\n" + properties),
                fbx.addModel("Eye"));
        return load("a.fbx", replaced(fbx.text(), "a test", creator)).cameras.at(0);
    };
    const auto halfHeightOf = [&](const std::string& properties, std::string_view creator = "a test") {
        return std::tan(cameraOf(properties, creator).verticalAngle / 2);
    };
    const std::string wide = "AspectRatioMode: 2\nAspectWidth: 800\nAspectHeight: 200\n";
    EXPECT_FLOAT_EQ(cameraOf(wide).aspect, 4);
    EXPECT_FLOAT_EQ(halfHeightOf(wide + "GateFit: 2"), 0.25);
    EXPECT_FLOAT_EQ(halfHeightOf(wide + "GateFit: 1"), 0.5);
    EXPECT_FLOAT_EQ(halfHeightOf("ApertureMode: 2\nFieldOfView: 90"), 1);
    EXPECT_FLOAT_EQ(halfHeightOf("ApertureMode: 1\nFieldOfView: 120"), std::sqrt(0.75F));
    EXPECT_FLOAT_EQ(halfHeightOf(replaced(wide, "800", "100"), "Blender"), 1);

    // The triangle is one unit, or an inch, across.
    const std::string parallel = wide + "CameraProjectionType: 1\nOrthoZoom: 2.54";
    EXPECT_FLOAT_EQ(cameraOf(parallel).halfHeight, 15 * 2.54F / 4);
    EXPECT_FLOAT_EQ(cameraOf(parallel, "Blender").halfHeight, 50.0F / 4);
}

TEST(ImportFbx, ACameraLooksAtItsTarget) {
    Fbx fbx = oneModel("");
    const int eye =
        fbx.addModel("Eye", "Lcl Translation: 0,0,4", fbx.addModel("Dolly", "Lcl Rotation: 0,0,70"));
    fbx.add("NodeAttribute", "", "Camera", Fbx::propertiesOf(""), eye);
    fbx.link(fbx.addModel("Eye.Target", "Lcl Translation: -3,0,0"), eye, "LookAtProperty");
    const glm::mat4 placed = load("a.fbx", fbx.binary()).cameras.at(0).sceneFromCamera;
    EXPECT_TRUE(areNear({placed[1], placed[2]}, {{0, 1, 0}, {0.6, 0, 0.8}}));
}

TEST(ImportFbx, ABlendShapeHasItsWeightAtRest) {
    Fbx fbx;
    const int shapes =
        fbx.add("Deformer", "", "BlendShape", "Version: 100", fbx.addTriangle(fbx.addModel("Face")));
    fbx.add("Geometry", "Smile", "Shape",
            "Indexes: *1 {\na: 0\n}\nVertices: *3 {\na: 4,0,0\n}\nNormals: *3 {\na: 0,0,0\n}",
            fbx.add("Deformer", "Smile", "BlendShapeChannel", "DeformPercent: 25", shapes));
    EXPECT_TRUE(areNear(cornersInFile(load("a.fbx", fbx.text())), {{2, 0, 0}, {0, 1, 0}, {0, 0, 1}}));
}

TEST(ImportFbx, AMaterialThatIsCalledDefaultKeepsItsColour) {
    Fbx fbx;
    const int model = fbx.addModel("Arm");
    fbx.add("Geometry", "", "Mesh",
            "Vertices: *9 {\na: 1,0,0,0,1,0,0,0,1\n}\nPolygonVertexIndex: *3 {\na: 0,1,-3\n}\n"
            "LayerElementMaterial: 0 {\nMappingInformationType: \"AllSame\"\nReferenceInformationType: "
            "\"IndexToDirect\"\nMaterials: *1 {\na: 0\n}\n}\n"
            "Layer: 0 {\nLayerElement: {\nType: \"LayerElementMaterial\"\nTypedIndex: 0\n}\n}",
            model);
    fbx.add("Material", "01 - Default", "", Fbx::propertiesOf("DiffuseColor: 1,0,0"), model);
    EXPECT_TRUE(isNear(load("a.fbx", fbx.text()).materials.at(0).color, {1, 0, 0}));
    EXPECT_TRUE(isNear(load("a.fbx", oneModel("").text()).materials.at(0).color, {1, 1, 1}));
}

TEST(ImportFbx, ARigThatIsNotShownStillCarriesItsProps) {
    Fbx fbx = oneModel("Show: 0");
    fbx.addTriangle(fbx.addModel("Sword", "", 1));
    fbx.addTriangle(fbx.addModel("Finger", "Show: 0", 1));
    EXPECT_THAT(partNames(load("a.fbx", fbx.text())),
                testing::UnorderedElementsAre("Arm", "Arm/Sword", "Arm/Finger (hidden)", "Arm/Arm (hidden)"));
}

TEST(ImportFbx, HidesCollisionMeshesAndCoarserLevelsAndSaysSo) {
    Fbx fbx;
    for (const char* name : {"Rock_LOD1", "Rock_LOD0", "UCX_Rock_00", "kit:UBX_Rock", "Tree_LOD2"})
        fbx.addTriangle(fbx.addModel(name));
    const int group = fbx.addModel("Hut", "", 0, "LodGroup");
    for (const char* name : {"near", "far"}) fbx.addTriangle(fbx.addModel(name, "", group));
    EXPECT_THAT(warningsOf("a.fbx", fbx.text()), ElementsAre(HasSubstr("\"Rock_LOD1\" and 1 more; --only"),
                                                             HasSubstr("\"UCX_Rock_00\" and 1 more")));
    EXPECT_THAT(partNames(importScene("a.fbx", fbx.text(), {})),
                ElementsAre("Rock_LOD1 (hidden)", "Rock_LOD0", "UCX_Rock_00 (hidden)",
                            "kit:UBX_Rock (hidden)", "Tree_LOD2", "Hut", "Hut/near", "Hut/far (hidden)"));

    Fbx alone;
    alone.addTriangle(alone.addModel("UCX_Rock"));
    EXPECT_THAT(partNames(load("a.fbx", alone.text())), ElementsAre("UCX_Rock"));
}

TEST(ImportFbx, RefusesAModelThatContainsItself) {
    Fbx fbx = oneModel("");
    fbx.link(1, fbx.addModel("Hand", "", 1));
    EXPECT_TRUE(isRefused("a.fbx", fbx.text(), "contains itself"));
}

}  // namespace
}  // namespace tamiss::test

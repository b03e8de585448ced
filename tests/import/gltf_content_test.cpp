// What glTF says besides triangles: parts, materials, cameras, skins and clips.
#include "import/fixtures.hpp"
#include "scene/solids/solids.hpp"
#include "support/gltf_fixture.hpp"

namespace tamiss::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// One pixel of half-transparent red, in lossless WebP.
constexpr std::string_view kRedWebp = "UklGRhwAAABXRUJQVlA4TA8AAAAvAAAAEAcQ/Y8CBiKi/wEA";

Gltf withTriangle() {
    Gltf gltf;
    gltf.add("VEC3", {0, 0, 0, 1, 0, 0, 0, 1, 0});
    return gltf;
}

std::string triangleWith(std::string_view members, std::string_view nodes = R"({"mesh": 0})") {
    return withTriangle().glb(fmt::format(R"("nodes": [{}], {},
        "meshes": [{{"name": "Sail", "primitives": [{{"attributes": {{"POSITION": 0}}, "material": 0}}]}}])",
                                          nodes, members));
}

TEST(ImportGltfContent, NamedNodesThatHoldTrianglesAreParts) {
    const Scene scene =
        load("a.glb", triangleWith(R"("materials": [])", R"({"name": "Boat", "children": [1, 2, 3]},
        {"mesh": 0}, {"name": "Empty"},
        {"name": "Stowed", "children": [4], "extensions": {"KHR_node_visibility": {"visible": false}}},
        {"name": "Jib", "mesh": 0, "translation": [50, 0, 0]})"));
    EXPECT_THAT(partNames(scene),
                ElementsAre("Boat", "Boat/Sail", "Boat/Stowed (hidden)", "Boat/Stowed (hidden)/Jib"));
    EXPECT_EQ(scene.instances.size(), 2U);
    EXPECT_TRUE(isNear(measure(scene).high, {0.5, 0.5, 0}));
    EXPECT_EQ(scene.format, "glTF");
    EXPECT_EQ(scene.generator, "a test");
    EXPECT_EQ(scene.metresPerUnit, 1);
}

TEST(ImportGltfContent, AFileThatHidesEverythingIsDrawnWithAWarning) {
    const std::string file = triangleWith(
        R"("materials": [])", R"({"mesh": 0, "extensions": {"KHR_node_visibility": {"visible": false}}})");
    EXPECT_THAT(warningsOf("a.glb", file), ElementsAre(HasSubstr("hides all")));
    EXPECT_EQ(measure(importScene("a.glb", file, {})).triangles, 1U);
}

TEST(ImportGltfContent, KeepsAMaterialWithItsMaps) {
    const Scene scene = load("a.glb", triangleWith(fmt::format(R"("materials": [{{"name": "Canvas",
        "alphaMode": "MASK", "alphaCutoff": 0.25, "emissiveFactor": [0, 1, 0], "normalTexture": {{"index": 0, "scale": 2}},
        "extensions": {{"KHR_materials_transmission": {{"transmissionFactor": 1}}}},
        "pbrMetallicRoughness": {{"metallicFactor": 0.25, "baseColorFactor": [0.5, 1, 1, 0.75], "baseColorTexture": {{"index": 0,
            "extensions": {{"KHR_texture_transform":
                {{"texCoord": 1, "offset": [0.5, 0.25], "scale": [2, 3], "rotation": 1.5707963268}}}}}}}}}}],
        "textures": [{{"sampler": 0, "extensions": {{"EXT_texture_webp": {{"source": 0}}}}}}],
        "samplers": [{{"wrapS": 33071, "wrapT": 33648}}], "images": [{{"uri": "data:image/webp;base64,{}"}}])",
                                                               kRedWebp)));
    const Material& material = scene.materials.at(scene.meshes.at(0).material);
    EXPECT_EQ(material.name, "Canvas");
    EXPECT_TRUE(material.color == glm::vec4(0.5, 1, 1, 0.75) && material.emission == glm::vec3(0, 1, 0));
    EXPECT_TRUE(material.alphaMode == AlphaMode::Mask && material.alphaCutoff == 0.25F &&
                !material.doubleSided);
    EXPECT_TRUE(material.transmission == 0.75F && material.normalScale == 2 && material.normalMap.image == 0);
    EXPECT_EQ(material.colorMap.uvSet, 1U);
    EXPECT_THAT(material.colorMap.wrap, ElementsAre(Wrap::Clamp, Wrap::Mirror));
    // With v down, (1, 1) is scaled to (2, 3), turned to (3, -2) and moved to (3.5, -1.75).
    EXPECT_TRUE(isNear({material.colorMap.imageFromUv * glm::vec3(1, 0, 1), 0}, {3.5, 2.75, 0}));
    EXPECT_TRUE(decode(scene.images.at(material.colorMap.image)).at(0, 0) == glm::u8vec4(255, 0, 0, 128));
}

TEST(ImportGltfContent, ACardIsCutWhereItsEmbeddedImageIsClearAtTheBottom) {
    Gltf gltf;
    gltf.add("VEC3", {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0});
    gltf.add("VEC2", {0, 1, 1, 1, 0, 0, 1, 0});
    const std::string tgaHeader =
        bytesOf<uint8_t>({0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 8, 0, 32, 0x28});
    gltf.addView(tgaHeader + std::string(128, '\xFF') + std::string(128, '\0'));
    Scene scene = load("a.glb", gltf.glb(R"("nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "mode": 5, "material": 0}]}],
        "materials": [{"alphaMode": "MASK", "pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}],
        "textures": [{"source": 0, "sampler": 0}], "samplers": [{"wrapT": 33071}], "images": [{"bufferView": 2}])"));
    findSolids(scene, {}, [](std::string_view note) { ADD_FAILURE() << note; });
    EXPECT_NEAR(measure(scene).area, 0.5, 0.02);
    EXPECT_NEAR(measure(scene).centroid.y, 0.25, 0.02);
}

TEST(ImportGltfContent, WhatCannotBeReadOfItsLooksIsAWarning) {
    const std::string material =
        R"("materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}], )";
    EXPECT_THAT(warningsOf("a.glb", triangleWith(material + R"("extensionsRequired": ["KHR_texture_basisu"],
        "textures": [{"extensions": {"KHR_texture_basisu": {"source": 0}}}], "images": [{"bufferView": 0}])")),
                ElementsAre(HasSubstr("KHR_texture_basisu")));
    EXPECT_THAT(warningsOf("a.glb", triangleWith(material + R"("textures": [])")),
                ElementsAre(HasSubstr("textures[0]")));
    EXPECT_THAT(warningsOf("a.glb", triangleWith(R"("cameras": [{"type": "fisheye"}])")),
                ElementsAre(HasSubstr("cameras are left out")));
}

TEST(ImportGltfContent, RefusesAnUnknownRequiredExtensionByName) {
    EXPECT_TRUE(isRefused("a.glb", triangleWith(R"("extensionsRequired": ["ACME_voxels"])"), "ACME_voxels"));
    EXPECT_EQ(load("a.glb", triangleWith(R"("extensionsUsed": ["ACME_voxels"])")).instances.size(), 1U);
}

TEST(ImportGltfContent, PlacesCamerasInTheScenesUnitWithoutTheirScale) {
    const Scene scene = load("a.glb", triangleWith(R"("cameras": [
        {"type": "perspective", "perspective": {"yfov": 0.5, "znear": 1, "aspectRatio": 2}},
        {"name": "Plan", "type": "orthographic", "orthographic": {"xmag": 3, "ymag": 2, "znear": 1, "zfar": 9}}])",
                                                   R"({"mesh": 0, "scale": [4, 4, 4], "children": [1, 2]},
        {"name": "Side", "camera": 0, "translation": [2.5, 0.5, 0], "rotation": [0, 1, 0, 1]}, {"camera": 1})"));
    ASSERT_EQ(scene.cameras.size(), 2U);
    const SceneCamera& side = scene.cameras[0];
    EXPECT_TRUE(side.name == "Side" && !side.orthographic && side.verticalAngle == 0.5F && side.aspect == 2);
    EXPECT_TRUE(areNear({side.sceneFromCamera[2], side.sceneFromCamera[3]}, {{1, 0, 0}, {2, 0, 0}}));
    const SceneCamera& plan = scene.cameras[1];
    EXPECT_TRUE(plan.name == "Plan" && plan.orthographic && plan.halfHeight == 0.5F && plan.aspect == 1.5F);
}

TEST(ImportGltfContent, PosesOneMeshUnderTwoSkinsWithByteWeights) {
    Gltf gltf = withTriangle();
    gltf.add<uint8_t>("VEC4", {0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0}, false);
    gltf.add<uint8_t>("VEC4", {255, 0, 0, 0, 255, 0, 0, 0, 204, 51, 0, 0});
    const Scene scene = load("a.glb", gltf.glb(R"("skins": [{"joints": [3, 4]}, {"joints": [4, 3]}],
        "nodes": [{"children": [1, 2, 3, 4]}, {"mesh": 0, "skin": 0}, {"mesh": 0, "skin": 1}, {}, {"translation": [0, 0, 5]}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "JOINTS_0": 1, "WEIGHTS_0": 2}}]}])"));
    EXPECT_TRUE(
        areNear(cornersInFile(scene), {{0, 0, 0}, {1, 0, 0}, {0, 1, 1}, {0, 0, 5}, {1, 0, 5}, {0, 1, 4}}));
}

TEST(ImportGltfContent, PlaysSparseKeysAndPointers) {
    Gltf gltf = withTriangle();
    gltf.add("SCALAR", {0, 2});
    gltf.addView(bytesOf<uint8_t>({1}));
    gltf.addView(bytesOf<float>({0, 0, 8}));
    gltf.addAccessor(R"("count": 2, "componentType": 5126, "type": "VEC3", "sparse":
        {"count": 1, "indices": {"bufferView": 2, "componentType": 5121}, "values": {"bufferView": 3}})");
    gltf.add("SCALAR", {0, 4});
    const Scene scene = load("a.glb", gltf.glb(R"("nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "targets": [{"POSITION": 0}]}]}],
        "animations": [{"samplers": [{"input": 1, "output": 2}, {"input": 1, "output": 3}], "channels": [
            {"sampler": 0, "target": {"path": "pointer", "extensions": {"KHR_animation_pointer": {"pointer": "/nodes/0/translation"}}}},
            {"sampler": 1, "target": {"node": 0, "path": "weights"}}]}])"));
    EXPECT_TRUE(areNear(cornersInFile(scene, 0.5F), {{0, 0, 2}, {2, 0, 2}, {0, 2, 2}}));
}

}  // namespace
}  // namespace tamiss::test

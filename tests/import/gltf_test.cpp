// glTF: nodes, poses, companions and false claims.
#include <fmt/format.h>

#include "import/fixtures.hpp"
#include "support/scratch_folder.hpp"

namespace tamiss::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// A unit right triangle in z = 0. A morph target lifts its second corner by 2, and its third has a bone of
/// its own, which was bound at (0, 1, 0).
std::string triangleBuffer() {
    return bytesOf<float>({0, 0, 0, 1, 0, 0, 0, 1, 0}) + bytesOf<float>({0, 0, 0, 0, 0, 2, 0, 0, 0}) +
           bytesOf<uint8_t>({0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0}) +
           repeated(bytesOf<float>({1, 0, 0, 0}), 3) +
           bytesOf<float>({1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}) +
           bytesOf<float>({1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -1, 0, 1});
}

/// Node 0 is the root.
std::string gltf(std::string_view nodes) {
    return replaced(R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [NODES],
"meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "targets": [{"POSITION": 1}]}]},
           {"primitives": [{"attributes": {"POSITION": 0, "JOINTS_0": 2, "WEIGHTS_0": 3}}]},
           {"primitives": [{"attributes": {"POSITION": 0}, "mode": 3}]}],
"accessors": [{"bufferView": 0, "byteOffset": 0, "count": 3, "componentType": 5126, "type": "VEC3"},
              {"bufferView": 0, "byteOffset": 36, "count": 3, "componentType": 5126, "type": "VEC3"},
              {"bufferView": 0, "byteOffset": 72, "count": 3, "componentType": 5121, "type": "VEC4"},
              {"bufferView": 0, "byteOffset": 84, "count": 3, "componentType": 5126, "type": "VEC4"},
              {"bufferView": 0, "byteOffset": 132, "count": 2, "componentType": 5126, "type": "MAT4"}],
"bufferViews": [{"buffer": 0, "byteLength": 260}], "buffers": [{"byteLength": 260}]})",
                    "NODES", nodes);
}

std::string withMember(const std::string& json, std::string_view member) {
    return fmt::format("{{{}, {}", member, json.substr(1));
}

std::string glb(const std::string& json) {
    const auto size = static_cast<uint32_t>(json.size());
    return "glTF" + bytesOf({2U, size + 288, size}) + "JSON" + json + bytesOf({260U}) + "BIN" + '\0' +
           triangleBuffer();
}

const std::string kOneNode = R"({"mesh": 0})";

glm::dvec3 sidesOf(const std::string& json) {
    const Measures measures = measure(load("a.glb", glb(json)));
    return measures.high - measures.low;
}

/// Each node holds the next `copies` times, and the last holds the mesh.
std::string chain(int length, int copies) {
    std::string nodes;
    for (int i = 1; i < length; ++i)
        nodes += fmt::format(R"({{"children": [{}]}},)", fmt::join(std::vector(copies, i), ","));
    return glb(gltf(nodes + kOneNode));
}

TEST(ImportGltf, SharesAMeshAmongNodesAndKeepsMirroring) {
    const Scene scene =
        load("a.glb", glb(gltf(R"({"children": [1, 2]}, {"mesh": 0}, {"mesh": 0, "scale": [-1, 1, 1]})")));
    EXPECT_EQ(scene.meshes.size(), 1U);
    ASSERT_EQ(scene.instances.size(), 2U);
    EXPECT_LT(glm::determinant(scene.instances[0].sceneFromMesh) *
                  glm::determinant(scene.instances[1].sceneFromMesh),
              0.0F);
    EXPECT_TRUE(isNear(measure(scene).high, {0.5, 0.25, 0.0}));
    EXPECT_TRUE(isNear(scene.up, {0, 1, 0}));
}

TEST(ImportGltf, ScalesThenTurnsThenMovesANode) {
    EXPECT_TRUE(isNear(sidesOf(gltf(R"({"mesh": 0, "children": [1]},
        {"mesh": 0, "scale": [3, 1, 1], "rotation": [0, 0, 0.70710678, 0.70710678], "translation": [0, 1, 0]})")),
                       {0.5, 1, 0}));
}

TEST(ImportGltf, ComposesLargeTranslationsInDouble) {
    EXPECT_TRUE(isNear(sidesOf(gltf(R"({"children": [1, 2], "translation": [1e9, 0, 0]},
        {"mesh": 0, "translation": [500000000.125, 0, 0]},
        {"mesh": 0, "matrix": [1,0,0,0, 0,1,0,0, 0,0,1,0, 500000000.375,0,0,1]})")),
                       {1, 0.8, 0}));
}

TEST(ImportGltf, LinesAndNodesScaledToNothingDoNotAffectTheFraming) {
    EXPECT_TRUE(isNear(sidesOf(gltf(R"({"mesh": 0, "children": [1, 2]}, {"mesh": 2, "translation": [9, 0, 0]},
        {"mesh": 0, "translation": [0, 9, 0], "scale": [0, 0, 0]})")),
                       {1, 1, 0}));
}

TEST(ImportGltf, KeepsAFlattenedNode) {
    EXPECT_TRUE(isNear(sidesOf(gltf(R"({"mesh": 0, "scale": [2, 1, 0]})")), {1, 0.5, 0}));
}

TEST(ImportGltf, AppliesDefaultMorphWeights) {
    EXPECT_TRUE(isNear(sidesOf(gltf(kOneNode)), {1, 1, 0}));
    EXPECT_TRUE(isNear(sidesOf(gltf(R"({"mesh": 0, "weights": [0.25]})")), {1, 1, 0.5}));
    EXPECT_TRUE(isNear(sidesOf(gltf(R"({"mesh": 0, "weights": [1]})")), {0.5, 0.5, 1}));
}

TEST(ImportGltf, BonesPoseASkinAndItsOwnNodeDoesNot) {
    const std::string json = gltf(R"({"children": [1, 2]}, {"mesh": 1, "skin": 0, "scale": [7, 1, 1]},
        {"name": "bone", "children": [3]}, {"name": "bone", "translation": [0, 4, 0]})");
    EXPECT_TRUE(
        isNear(sidesOf(withMember(json, R"("skins": [{"joints": [2, 3], "inverseBindMatrices": 4}])")),
               {0.25, 1, 0}));
    EXPECT_TRUE(isNear(sidesOf(withMember(json, R"("skins": [{"joints": [2, 3]}])")), {0.2, 1, 0}));
}

TEST(ImportGltf, MendsItsJson) {
    const std::string json = gltf(kOneNode);
    for (const std::string& variant :
         {"\xEF\xBB\xBF" + json, json + std::string(3, '\0'), "// a note\n" + json,
          gltf("{\"mesh\": 0, \"name\": \"caf\xE9\"}"), gltf(R"({"mesh": 0, "skin": null})"),
          withMember(json, R"("materials": 7)")}) {
        EXPECT_TRUE(isNear(sidesOf(variant), {1, 1, 0})) << variant;
    }
}

TEST(ImportGltf, FindsItsBufferByAnEscapedNameInAnotherCase) {
    const ScratchFolder folder;
    const auto path = folder.write(
        "a.gltf", replaced(gltf(kOneNode), R"([{"byteLength")", R"([{"uri": "My%20Data.bin", "byteLength")"));
    EXPECT_THAT([&] { importScene(path, {}); }, testing::ThrowsMessage<Error>(HasSubstr("Data.bin")));
    folder.write("my data.BIN", triangleBuffer());
    EXPECT_NEAR(measure(importScene(path, {})).area, 0.5, 1e-6);
}

TEST(ImportGltf, WarnsOfAMissingTexture) {
    EXPECT_THAT(warningsOf("a.glb", glb(withMember(gltf(kOneNode), R"("images": [{"uri": "oak.png"}])"))),
                ElementsAre("a.glb: cannot find oak.png"));
}

TEST(ImportGltf, RefusesHierarchiesOverTheLimits) {
    EXPECT_EQ(load("a.glb", chain(250, 1)).instances.size(), 1U);
    EXPECT_TRUE(isRefused("a.glb", chain(50'000, 1), "256 levels"));
    EXPECT_TRUE(isRefused("a.glb", chain(100, 2), "1000000 instances"));
    EXPECT_TRUE(isRefused("a.glb", glb(gltf(R"({"mesh": 0, "children": [1]}, {"children": [0]})")),
                          "contains itself"));
    EXPECT_TRUE(isRefused("a.gltf", repeated("[", 100'000), "256 levels"));
}

TEST(ImportGltf, RefusesFalseClaims) {
    const std::string json = gltf(kOneNode);
    EXPECT_TRUE(
        isRefused("a.glb", glb(replaced(json, R"("count": 3)", R"("count": 3000)")), "more data than"));
    EXPECT_TRUE(
        isRefused("a.glb", glb(replaced(json, R"("count": 3)", R"("count": 3000000000)")), "over the limit"));
    EXPECT_TRUE(isRefused("a.glb", glb(gltf(R"({"mesh": 9})")), "meshes[9]"));
    EXPECT_TRUE(isRefused("a.glb", glb(gltf(R"({"mesh": 0, "scale": "big"})")), "not valid glTF"));
}

TEST(ImportGltf, RefusesFalseLengthsInVersion1) {
    EXPECT_TRUE(isRefused("a.glb", "glTF" + bytesOf({1U, 24U, 2'000'000'000U, 0U}) + "{}  ", "is truncated"));
    EXPECT_TRUE(isRefused("a.glb", "glTF" + bytesOf({1U, 2'000'000'000U, 4U, 0U}) + "{}  ", "is truncated"));
}

TEST(ImportGltf, RefusesEveryTruncation) {
    const std::string whole = glb(gltf(kOneNode));
    for (size_t size = 0; size < whole.size(); ++size)
        EXPECT_TRUE(isRefused("a.glb", whole.substr(0, size), "")) << size;
}

}  // namespace
}  // namespace tamiss::test

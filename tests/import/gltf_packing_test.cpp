// glTF as optimisers write it: quantized, sparse, compressed and instanced.
#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <meshoptimizer.h>

#include "import/fixtures.hpp"
#include "import/gltf/meshopt.hpp"
#include "support/gltf_fixture.hpp"

namespace tamiss::test {
namespace {

const std::vector<float> kCorners{0, 0, 0, 1, 0, 0, 0, 1, 0};

Scene loadPrimitive(const Gltf& gltf, std::string_view primitive, std::string_view node = "") {
    return load("a.glb",
                gltf.glb(fmt::format(R"("nodes": [{{"mesh": 0{}}}], "meshes": [{{"primitives": [{{{}}}]}}])",
                                     node, primitive)));
}

TEST(ImportGltfPacking, ReadsIntegerPositionsUvsNormalsAndColours) {
    Gltf gltf;
    gltf.add<int16_t>("VEC3", {0, 0, 0, -300, 0, 0, 0, 100, 0}, false);
    gltf.add<uint16_t>("VEC2", {0, 0, 65535, 0, 0, 13107});
    gltf.add<int8_t>("VEC3", {0, 0, -128, 0, 0, 127, 90, 0, 90});
    gltf.add<uint8_t>("VEC4", {255, 0, 51, 255, 0, 0, 0, 0, 0, 0, 0, 0});
    const Scene scene =
        loadPrimitive(gltf, R"("attributes": {"POSITION": 0, "TEXCOORD_0": 1, "NORMAL": 2, "COLOR_0": 3})",
                      R"(, "scale": [0.01, 0.01, 0.01])");
    EXPECT_TRUE(areNear(cornersInFile(scene), {{0, 0, 0}, {-3, 0, 0}, {0, 1, 0}}));
    const Mesh& mesh = scene.meshes.at(0);
    EXPECT_TRUE(isNear({mesh.uvSets.at(0)[2], 0}, {0, 0.8, 0}));
    EXPECT_TRUE(areNear({mesh.normals.begin(), mesh.normals.end()},
                        {{0, 0, -1}, {0, 0, 1}, {M_SQRT1_2, 0, M_SQRT1_2}}));
    EXPECT_TRUE(isNear(mesh.colors.at(0), {1, 0, 0.2}));
}

TEST(ImportGltfPacking, TakesAStrideThatIsNotPadded) {
    Gltf gltf;
    gltf.addView(bytesOf<int8_t>({0, 0, 0, 9, 9, 1, 0, 0, 9, 9, 0, 2, 0}), R"(, "byteStride": 5)");
    gltf.addAccessor(R"("bufferView": 0, "count": 3, "componentType": 5120, "type": "VEC3")");
    EXPECT_TRUE(areNear(cornersInFile(loadPrimitive(gltf, R"("attributes": {"POSITION": 0})")),
                        {{0, 0, 0}, {1, 0, 0}, {0, 2, 0}}));
}

TEST(ImportGltfPacking, ReadsSparseAccessorsWithAndWithoutAView) {
    for (const std::string_view view : {R"("bufferView": 0,)", ""}) {
        Gltf gltf;
        gltf.addView(bytesOf<float>({5, 5, 5, 6, 6, 6, 7, 7, 7}));
        gltf.addView(bytesOf<uint8_t>({0, 2}));
        gltf.addView(bytesOf<float>({1, 0, 0, 0, 2, 0}));
        gltf.addAccessor(std::string(view) + R"("count": 3, "componentType": 5126, "type": "VEC3", "sparse":
            {"count": 2, "indices": {"bufferView": 1, "componentType": 5121}, "values": {"bufferView": 2}})");
        EXPECT_TRUE(areNear(cornersInFile(loadPrimitive(gltf, R"("attributes": {"POSITION": 0})")),
                            {{1, 0, 0}, glm::dvec3(view.empty() ? 0 : 6), {0, 2, 0}}));
    }
}

TEST(ImportGltfPacking, UnrollsStripsAndFansAndPicksFromALongArray) {
    Gltf gltf;
    gltf.add("VEC3", {9, 9, 9, 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0, 9, 9, 9, 9, 9, 9});
    gltf.add<uint32_t>("SCALAR", {1, 2, 3, 4}, false);
    EXPECT_TRUE(areNear(
        cornersInFile(loadPrimitive(gltf, R"("attributes": {"POSITION": 0}, "indices": 1, "mode": 5)")),
        {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 0}}));
    EXPECT_TRUE(areNear(
        cornersInFile(loadPrimitive(gltf, R"("attributes": {"POSITION": 0}, "indices": 1.0, "mode": 6)")),
        {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 0}, {0, 1, 0}, {1, 1, 0}}));
}

TEST(ImportGltfPacking, LeavesOutATriangleWithAnIndexOutOfRange) {
    Gltf gltf;
    gltf.add("VEC3", kCorners);
    gltf.add<uint8_t>("SCALAR", {0, 1, 2, 0, 1, 255}, false);
    const std::string file = gltf.glb(
        R"("nodes": [{"mesh": 0}], "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1}]}])");
    EXPECT_THAT(warningsOf("a.glb", file), testing::ElementsAre(testing::HasSubstr("left out triangles")));
    EXPECT_TRUE(isRefused("a.glb", replaced(file, R"("count": 3)", R"("count": 2)"), "refers to a vertex"));
}

TEST(ImportGltfPacking, DrawsEveryGpuInstanceAsOnePart) {
    Gltf gltf;
    gltf.add("VEC3", kCorners);
    gltf.add("VEC3", {0, 0, 0, 5, 0, 0});
    gltf.add<int16_t>("VEC4", {0, 0, 0, 32767, 0, 0, 23170, 23170});
    gltf.add("VEC3", {1, 1, 1, 2, 1, 1});
    const Scene scene = loadPrimitive(gltf, R"("attributes": {"POSITION": 0})",
                                      R"(, "name": "Fence", "translation": [0, 0, 3],
        "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 1, "ROTATION": 2, "SCALE": 3}}})");
    EXPECT_TRUE(
        areNear(cornersInFile(scene), {{0, 0, 3}, {1, 0, 3}, {0, 1, 3}, {5, 0, 3}, {5, 2, 3}, {4, 0, 3}}));
    EXPECT_EQ(scene.meshes.size(), 1U);
    EXPECT_THAT(partNames(scene), testing::ElementsAre("Fence"));
}

TEST(ImportGltfPacking, ReadsDracoWhateverItsIndicesClaimToBe) {
    const Shape shape = block(true);
    draco::TriangleSoupMeshBuilder builder;
    builder.Start(static_cast<int>(shape.faces.size()));
    const int positions = builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32);
    for (uint32_t f = 0; f < shape.faces.size(); ++f) {
        const auto& face = shape.faces[f];
        const glm::mat3 corners(shape.positions[face[0]], shape.positions[face[1]], shape.positions[face[2]]);
        builder.SetAttributeValuesForFace(positions, draco::FaceIndex(f), &corners[0], &corners[1],
                                          &corners[2]);
    }
    draco::EncoderBuffer packed;
    ASSERT_TRUE(draco::Encoder().EncodeMeshToBuffer(*builder.Finalize(), &packed).ok());

    constexpr std::string_view kPrimitive = R"("attributes": {"POSITION": 0}, "indices": 1,
        "extensions": {"KHR_draco_mesh_compression": {"bufferView": 0, "attributes": {"POSITION": 0}}})";
    for (const int indexType : {5121, 5123, 5125}) {
        Gltf gltf;
        gltf.addView({packed.data(), packed.size()});
        gltf.addAccessor(R"("count": 12, "componentType": 5126, "type": "VEC3")");
        gltf.addAccessor(fmt::format(R"("count": 60, "componentType": {}, "type": "SCALAR")", indexType));
        EXPECT_TRUE(isBlock(loadPrimitive(gltf, kPrimitive)));
    }
}

/// A file whose positions, and triangles if any, are packed. The views' own buffer does not exist.
std::string meshoptGlb(const std::string& positions, size_t vertices, const std::string& triangles = {},
                       size_t corners = 0) {
    Gltf gltf;
    const auto add = [&](const std::string& packed, size_t offset, size_t count, int stride,
                         std::string_view mode) {
        gltf.addView(packed,
                     fmt::format(R"(, "buffer": 1, "extensions": {{"EXT_meshopt_compression": {{"buffer": 0,
            "byteOffset": {}, "byteLength": {}, "count": {}, "byteStride": {}, "mode": "{}", "filter": "NONE"}}}})",
                                 offset, packed.size(), count, stride, mode));
    };
    add(positions, 0, vertices, 12, "ATTRIBUTES");
    add(triangles, (positions.size() + 3) / 4 * 4, corners, 4, "TRIANGLES");
    gltf.addAccessor(
        fmt::format(R"("bufferView": 0, "count": {}, "componentType": 5126, "type": "VEC3")", vertices));
    gltf.addAccessor(
        fmt::format(R"("bufferView": 1, "count": {}, "componentType": 5125, "type": "SCALAR")", corners));
    return gltf.glb(
        fmt::format(R"("extensionsRequired": ["EXT_meshopt_compression"], "nodes": [{{"mesh": 0}}],
        "meshes": [{{"primitives": [{{"attributes": {{"POSITION": 0}}{}}}]}}])",
                    corners > 0 ? R"(, "indices": 1)" : ""));
}

TEST(ImportGltfPacking, ReadsMeshopt) {
    const Shape shape = block(true);
    const std::vector<glm::vec3> points(shape.positions.begin(), shape.positions.end());
    std::vector<unsigned> corners;
    for (const auto& face : shape.faces) corners.insert(corners.end(), face.begin(), face.end());
    std::array<unsigned char, 4096> room{};
    const std::string positions(
        room.data(),
        room.data() + meshopt_encodeVertexBuffer(room.data(), room.size(), points.data(), points.size(), 12));
    const std::string triangles(
        room.data(),
        room.data() + meshopt_encodeIndexBuffer(room.data(), room.size(), corners.data(), corners.size()));
    EXPECT_TRUE(isBlock(load("a.glb", meshoptGlb(positions, 12, triangles, 60))));
    EXPECT_TRUE(isRefused("a.glb", meshoptGlb(positions, 12, triangles, 59), "meshopt"));
    EXPECT_TRUE(isRefused("a.glb", meshoptGlb(positions.substr(0, 40), 12, triangles, 60), "meshopt"));
}

TEST(ImportGltfPacking, ReadsVersion1OfMeshoptInEachChannelMode) {
    // 1.0F is 0x3F800000. x goes 0, 1, 0 by bytes; y goes 0, 0, 1 by pairs; z goes 2, 2, -2 by a bit turned 4
    // places.
    const std::string controls = bytesOf<uint8_t>({0b11'11'10'10, 0b11'10'10'10, 0b10'10'10'00});
    const std::string x = bytesOf<uint8_t>({0, 255, 255, 0, 126, 125});
    const std::string y = bytesOf<uint8_t>({0, 0, 0x7F});
    const std::string z = bytesOf<uint8_t>({0b01, 0b100, 0, 0x08});
    const std::string tail =
        std::string(9, '\0') + bytesOf<float>({0, 0, 2}) + bytesOf<uint8_t>({0, 1, 0x42});
    EXPECT_TRUE(areNear(cornersInFile(load("a.glb", meshoptGlb("\xA1" + controls + x + y + z + tail, 3))),
                        {{0, 0, 2}, {1, 0, 2}, {0, 1, -2}}));
}

TEST(ImportGltfPacking, UndoesMeshoptsColourFilter) {
    // At 7 bits: y 64, co 32 and cg -16 are the colour (112, 48, 48).
    const std::string packed = "\xA1\xAA" + std::string(19, '\0') + bytesOf<uint8_t>({64, 32, 240, 127, 0});
    EXPECT_EQ(importing::decodeMeshopt({packed, 1, 4, "ATTRIBUTES", "COLOR"}),
              bytesOf<uint8_t>({225, 96, 96, 255}));
}

}  // namespace
}  // namespace tamiss::test

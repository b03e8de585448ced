// What the tone model reads from a surface: cavities, colours, textures and feature distance.
#include <glm/gtc/matrix_transform.hpp>

#include "base/srgb.hpp"
#include "support/gltf_fixture.hpp"
#include "support/painted_cards.hpp"
#include "support/scratch_folder.hpp"
#include "surface/surface_fixtures.hpp"

namespace tamiss::test {
namespace {

/// Interpolated as the GPU would, on the first part's triangle that holds the point.
float valueAt(const Surface& surface, const glm::vec3& point, const std::function<float(uint32_t)>& valueOf) {
    for (const Triangle& triangle : chartedTrianglesOf(surface)) {
        const glm::vec3 origin = surface.vertices[triangle.x].position;
        const glm::vec3 a = surface.vertices[triangle.y].position - origin;
        const glm::vec3 b = surface.vertices[triangle.z].position - origin;
        const glm::vec3 w =
            glm::inverse(glm::mat3(a, b, glm::normalize(glm::cross(a, b)))) * (point - origin);
        if (std::abs(w.z) < 1e-4F && std::min({w.x, w.y, 1 - w.x - w.y}) > -1e-4F)
            return (1 - w.x - w.y) * valueOf(triangle.x) + w.x * valueOf(triangle.y) +
                   w.y * valueOf(triangle.z);
    }
    return NAN;
}

float cavityAt(const Surface& surface, const glm::vec3& point) {
    return valueAt(surface, point, [&](uint32_t v) { return surface.vertices[v].cavity; });
}

// Together they just fill the unit sphere, so the surface has the same coordinates.
constexpr float kSide = 0.57735027F;
Mesh floorQuad() {
    return quad({-kSide, -kSide, kSide}, {2 * kSide, 0, 0}, {0, 0, -2 * kSide});
}
Mesh wallQuad() {
    return quad({-kSide, -kSide, -kSide}, {2 * kSide, 0, 0}, {0, 2 * kSide, 0});
}

TEST(Cavities, AreZeroOnConvexAndFlatShapesAndAddNoTriangles) {
    for (const Mesh& mesh : {makeCube(), makeSphere(), insideOut(makeCylinder()), floorQuad()}) {
        const Surface surface = prepare(mesh, {.cavities = true});
        EXPECT_LT(std::ranges::max(surface.vertices, {}, &SurfaceVertex::cavity).cavity, 0.01F);
        EXPECT_EQ(surface.triangles.size(), prepare(mesh).triangles.size());
    }
}

TEST(Cavities, AreHalfAtTheFootOfAWallAndFadeEvenly) {
    for (const Mesh& corner : {joined(floorQuad(), wallQuad()), joined(insideOut(floorQuad()), wallQuad())}) {
        const Surface surface = prepare(corner, {.cavities = true});
        ASSERT_TRUE(isSound(surface));
        EXPECT_LT(chartedTrianglesOf(surface).size(), 1500U);
        const auto fromWall = [&](float distance, float x) {
            return cavityAt(surface, {x, -kSide, distance - kSide});
        };
        EXPECT_NEAR(fromWall(0.005F, 0), 0.5F, 0.1F);
        EXPECT_GT(fromWall(0.05F, 0), fromWall(0.15F, 0) + 0.1F);
        EXPECT_LT(fromWall(0.4F, 0), 0.03F);
        for (const float x : {-0.2F, -0.13F, 0.07F, 0.2F})
            EXPECT_NEAR(fromWall(0.06F, x), fromWall(0.06F, 0), 0.05F);
    }
}

TEST(Cavities, OfAFineMeshAreThoseOfACoarseOne) {
    // Only a strip of the floor is fine, where the cavity changes fastest.
    const Mesh strip = irregularMesh({60, 120}, {false, false}, [](glm::vec2 at) {
        return glm::vec3(0.1F * at.x, -kSide, 0.2F * (1 - at.y) - kSide);
    });
    const Mesh rest = joined(joined(quad({-kSide, -kSide, kSide}, {kSide, 0, 0}, {0, 0, -2 * kSide}),
                                    quad({0.1F, -kSide, kSide}, {kSide - 0.1F, 0, 0}, {0, 0, -2 * kSide})),
                             wallQuad());
    const Surface surface = prepare(joined(strip, rest), {.cavities = true});
    for (const float distance : {0.02F, 0.05F, 0.1F, 0.18F}) {
        const float coarse = cavityAt(surface, {-0.1F, -kSide, distance - kSide});
        for (const float x : {0.021F, 0.05F, 0.077F})
            EXPECT_NEAR(cavityAt(surface, {x, -kSide, distance - kSide}), coarse, 0.05F) << distance;
    }
}

TEST(Cavities, AreCastByOtherInstancesOnTheMiddleOfAHugeTriangle) {
    Scene scene = sceneOf(floorQuad());
    scene.meshes.push_back(box({-0.05F, -kSide, -0.05F}, {0.05F, kSide, 0.05F}));
    for (const float x : {-0.3F, 0.3F})
        scene.instances.push_back({1, glm::translate(glm::mat4(1), {x, 0, 0.1F})});
    const Surface surface = prepareSurface(scene, {.cavities = true});
    for (const float x : {-0.3F, 0.3F}) EXPECT_GT(cavityAt(surface, {x, -kSide, 0.165F}), 0.2F);
    EXPECT_LT(cavityAt(surface, {0, -kSide, -0.4F}), 0.03F);
}

TEST(Cavities, AreOnTheSeenSideOfEachFaceOfAnOpenPiece) {
    // One winding cannot have both the floor and the roof face up.
    const Mesh roof = quad({-kSide, kSide, -kSide}, {2 * kSide, 0, 0}, {0, 0, 0.3F});
    const Surface surface = prepare(joined(joined(floorQuad(), wallQuad()), roof), {.cavities = true});
    EXPECT_GT(cavityAt(surface, {0, -kSide, 0.01F - kSide}), 0.35F);
    EXPECT_LT(cavityAt(surface, {0, kSide, 0.01F - kSide}), 0.03F);
}

TEST(Cavities, LeaveTheStrokesWhereTheyWere) {
    const Mesh mesh = joined(joined(floorQuad(), wallQuad()), box({0, -kSide, 0}, {0.2F, 0, 0.2F}));
    const Surface with = prepare(mesh, {.cavities = true, .indication = true});
    const Surface without = prepare(mesh);
    EXPECT_GT(with.triangles.size(), without.triangles.size());
    EXPECT_EQ(with.prototypes[0].chartCount, without.prototypes[0].chartCount);
    const glm::vec3 point(-0.11F, -kSide, -0.5F);
    EXPECT_NEAR(valueAt(with, point, [&](uint32_t v) { return with.vertices[v].v; }),
                valueAt(without, point, [&](uint32_t v) { return without.vertices[v].v; }), 1e-5F);
}

TEST(Plainness, RisesFromTheEdgesToTheMiddleOfALargeFace) {
    const Surface cube = prepare(makeCube(), {.indication = true});
    const auto featureDistanceAt = [&](float x) {
        return valueAt(cube, {x, 0.1F, kSide},
                       [&](uint32_t v) { return cube.materialAttributes.at(v).featureDistance; });
    };
    EXPECT_LT(featureDistanceAt(kSide - 0.002F), 0.1F);
    EXPECT_NEAR(featureDistanceAt(kSide - 0.075F), 0.5F, 0.2F);
    EXPECT_GT(featureDistanceAt(0), 0.95F);
}

TEST(Plainness, IsOneOnABallAndZeroOnAWire) {
    const Surface ball = prepare(makeSphere(), {.indication = true});
    for (const Triangle& triangle : chartedTrianglesOf(ball))
        ASSERT_GT(ball.materialAttributes[triangle.x].featureDistance, 0.95F);
    const Surface wire = prepare(irregularTorus(0.04F), {.indication = true});
    for (const Triangle& triangle : chartedTrianglesOf(wire))
        ASSERT_LT(wire.materialAttributes[triangle.x].featureDistance, 0.1F);
}

/// Two squares side by side, from x = -1 to 1. The models below have this shape.
constexpr std::string_view kTwoSquares = "v -1 0 0\nv 0 0 0\nv 0 1 0\nv -1 1 0\nv 1 0 0\nv 1 1 0\n";
constexpr glm::vec3 kLeft(-0.4472F, 0.1F, 0);
constexpr glm::vec3 kRight(0.4472F, 0.1F, 0);

/// A TGA of two pixels: black, then a fifth of white.
constexpr std::string_view kImage("\0\0\3\0\0\0\0\0\0\0\0\0\2\0\1\0\x08\x20\0\x33", 20);

float attributesAt(const Surface& surface, const glm::vec3& point, float (*pick)(const MaterialAttributes&)) {
    return valueAt(surface, point, [&](uint32_t v) { return pick(surface.materialAttributes.at(v)); });
}
float greyAt(const Surface& surface, const glm::vec3& point) {
    return attributesAt(surface, point, [](const MaterialAttributes& material) {
        return greyOf(glm::vec3(material.color) / 255.0F);
    });
}
float textureAt(const Surface& surface, const glm::vec3& point) {
    return attributesAt(surface, point, [](const MaterialAttributes& material) {
        return static_cast<float>(material.maps[kColorMap].texture());
    });
}
float uAt(const Surface& surface, const glm::vec3& point) {
    return attributesAt(surface, point,
                        [](const MaterialAttributes& material) { return material.uvs[kColorMap].x; });
}

TEST(MaterialAttributes, AreLeftOutUnlessAskedFor) {
    EXPECT_TRUE(prepareSurface(paintedCard(2, [](glm::vec2 at) { return glm::vec3(at, 0); }), {})
                    .materialAttributes.empty());
}

TEST(MaterialAttributes, AreLeftOutOfAModelOfOneColour) {
    Scene scene = cardOfHalves();
    scene.materials.assign(2, {.color = {0.214F, 0.214F, 0.214F, 1}});
    const Surface surface = prepareSurface(scene, {.materials = true});
    EXPECT_TRUE(surface.materialAttributes.empty());
    EXPECT_TRUE(surface.outlineMeshes[0].paint.vertices.empty());
    EXPECT_NEAR(surface.typicalGrey, 0.5F, 1e-3F);
}

TEST(MaterialAttributes, HaveTheViewFromTheFrontWhereThereAreNoUvs) {
    const Surface surface = prepare(joined(floorQuad(), wallQuad()), {.indication = true});
    EXPECT_NEAR(uAt(surface, {0.3F, 0, -kSide}), 0.65F, 1e-4F);
    EXPECT_NEAR(greyAt(surface, {0.3F, 0, -kSide}), 1, 1e-4F);
}

TEST(MaterialAttributes, ComeFromAnObjsLibraryAndKeepTheirBordersWithinOneChart) {
    const ScratchFolder folder;
    folder.write(
        "a.obj",
        fmt::format("mtllib a.mtl\n{}vt 5 0\nvt 6 0\nvt 6 1\nvt 5 1\nusemtl red paint\nf 1/1 2/2 3/3 4/4\n"
                    "usemtl wood\nf 2/1 5/2 6/3 3/4\n",
                    kTwoSquares));
    folder.write(
        "a.mtl",
        "newmtl red paint\r\nKd 1 0 0\r\nnewmtl wood\r\nKd 0 0 0\r\nmap_Kd -s 1 1 1 C:\\maps\\WOOD.tga\r\n");
    folder.write("wood.tga", kImage);
    const Surface surface = prepareSurface(importScene(folder / "a.obj", {}), {.materials = true});
    EXPECT_EQ(surface.prototypes[0].chartCount, 1U);
    for (const float nearSeam : {1.0F, 0.01F}) {
        EXPECT_NEAR(greyAt(surface, kLeft * nearSeam), 0.2126F, 1e-3F);
        EXPECT_NEAR(greyAt(surface, kRight * nearSeam), 1, 1e-3F);
        EXPECT_NEAR(textureAt(surface, kLeft * nearSeam), 0, 1e-3F);
        EXPECT_NEAR(textureAt(surface, kRight * nearSeam), 1, 1e-3F);
        EXPECT_NEAR(uAt(surface, kLeft * nearSeam), 6 - nearSeam / 2, 1e-3F);
        EXPECT_NEAR(uAt(surface, kRight * nearSeam), 5 + nearSeam / 2, 1e-3F);
    }
    ASSERT_EQ(surface.textureSet.textures.size(), 1U);
    EXPECT_NEAR(surface.textureSet.textures[0].at({0.75F, 0}, {}).r, 0.2F, 1e-3F);

    int warnings = 0;
    const Report count = [&](std::string_view) { ++warnings; };
    folder.write("wood.tga", "not an image");
    EXPECT_TRUE(prepareSurface(importScene(folder / "a.obj", count), {.materials = true}, {count})
                    .textureSet.textures.empty());
    std::filesystem::remove(folder / "wood.tga");
    EXPECT_TRUE(prepareSurface(importScene(folder / "a.obj", count), {.materials = true}, {count})
                    .textureSet.textures.empty());
    EXPECT_EQ(warnings, 2);
}

TEST(MaterialAttributes, FindATextureBesideALibraryInAnotherFolder) {
    const ScratchFolder folder;
    std::filesystem::create_directory(folder / "looks");
    folder.write("looks/a.mtl", "newmtl wood\nmap_Kd wood.tga\n");
    folder.write("looks/wood.tga", kImage);
    const auto model = folder.write(
        "a.obj", fmt::format("mtllib looks/a.mtl\n{}vt 0 0\nusemtl wood\nf 1/1 2/1 3/1\n", kTwoSquares));
    EXPECT_EQ(importScene(model, [](std::string_view warning) { ADD_FAILURE() << warning; }).images.size(),
              1U);
}

TEST(MaterialAttributes, ComeFromTheVertexColoursOfPlainFormats) {
    const auto vertices = [](std::string_view lead, std::string_view white) {
        return fmt::format("{0}-1 0 0 0 0 0\n{0}1 0 0 {1} {1} {1}\n{0}1 1 0 {1} {1} {1}\n{0}-1 1 0 0 0 0\n",
                           lead, white);
    };
    const std::string ply =
        "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n"
        "property uchar red\nproperty uchar green\nproperty uchar blue\nelement face 1\n"
        "property list uchar int vertex_indices\nend_header\n";
    for (const auto& [name, text] :
         {std::pair("a.obj", vertices("v ", "1") + "f 1 2 3 4\n"),
          std::pair("a.ply", ply + vertices("", "255") + "4 0 1 2 3\n"),
          std::pair("a.off", "COFF\n4 1 0\n" + vertices("", "255") + "4 0 1 2 3\n")}) {
        EXPECT_NEAR(greyAt(prepareSurface(importScene(name, text, {}), {.materials = true}), kLeft), 0.25F,
                    3e-3F)
            << name;
    }
}

TEST(MaterialAttributes, ComeFromGltfInLinearColourWithItsEmbeddedImages) {
    Gltf gltf;
    gltf.add("VEC3", {-1, 0, 0, 0, 0, 0, 0, 1, 0, -1, 0, 0, 0, 1, 0, -1, 1, 0});
    gltf.add("VEC3", {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 1, 0, 0, 1, 0});
    gltf.add("VEC3", std::vector(18, 0.5F));
    gltf.add("VEC2", {0, 1, 1, 1, 1, 0, 0, 1, 1, 0, 0, 0});
    const Surface surface =
        prepareSurface(gltf.load(fmt::format(R"("nodes": [{{"mesh": 0}}], "meshes": [{{"primitives": [
            {{"attributes": {{"POSITION": 0, "COLOR_0": 2}}, "material": 0}}, {{"attributes": {{"POSITION": 1, "TEXCOORD_0": 3}}, "material": 1}}]}}],
        "materials": [{{"pbrMetallicRoughness": {{"baseColorFactor": [0.428, 0.428, 0.428, 1]}}}},
            {{"pbrMetallicRoughness": {{"baseColorTexture": {{"index": 0}}}}}}],
        "textures": [{{"source": 0}}], "images": [{{"uri": "{}"}}])",
                                             dataUri(kImage))),
                       {.materials = true});
    EXPECT_NEAR(greyAt(surface, kLeft), 0.5F, 3e-3F);
    EXPECT_NEAR(textureAt(surface, kRight), 1, 1e-3F);
    EXPECT_NEAR(attributesAt(surface, kRight,
                             [](const MaterialAttributes& material) { return material.uvs[kColorMap].y; }),
                0.6118F, 1e-3F);
    ASSERT_EQ(surface.textureSet.textures.size(), 1U);
    EXPECT_EQ(surface.textureSet.textures[0].image.size, glm::ivec2(2, 1));
}

}  // namespace
}  // namespace tamiss::test

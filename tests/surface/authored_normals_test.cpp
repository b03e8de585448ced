// When a file's own normals are believed, and what they then change.
#include <glm/ext/matrix_transform.hpp>

#include "surface/surface_fixtures.hpp"

namespace tamiss::test {
namespace {

constexpr float kSineOfHalfLean = 0.4472F;

/// An open prism round the y axis whose sides share no vertices. Its normals are those of a round tube, but
/// for those at the first `hardEdges` edges, which are their sides' own. `lean` tips them all upwards.
Mesh prism(int sides, int hardEdges, float lean = 0) {
    const auto radial = [&](float edge) {
        return glm::vec3(std::sin(kTurn * edge / sides), 0, std::cos(kTurn * edge / sides));
    };
    Mesh mesh;
    for (int side = 0; side < sides; ++side) {
        mesh = joined(mesh, quad(radial(side) - kUp, radial(side + 1) - radial(side), 2.0F * kUp));
        for (const int edge : {side, side + 1, side + 1, side})
            mesh.normals.push_back(
                glm::normalize(radial(edge % sides < hardEdges ? side + 0.5F : edge) + lean * kUp));
    }
    return mesh;
}

size_t creasesOf(const Mesh& mesh) {
    const OutlineMesh outline = prepare(mesh).outlineMeshes[0];
    return std::ranges::count(outline.edges, EdgeKind::Crease) / 2;
}

void expectLean(const Surface& surface, const glm::vec3& axis, float sine) {
    for (const SurfaceVertex& vertex : surface.vertices)
        ASSERT_NEAR(glm::dot(vertex.normal, axis), sine, 0.01F);
}

TEST(AuthoredNormals, DecideTheEdgesNearTheCreaseAngle) {
    EXPECT_EQ(creasesOf(prism(6, 0)), 0U) << "a coarse tube";
    EXPECT_EQ(creasesOf(prism(6, 6)), 6U) << "a nut";
    EXPECT_EQ(creasesOf(prism(12, 2)), 2U) << "two edges marked hard";
}

TEST(AuthoredNormals, DecideNothingWhereAllIsFlatOrAllIsSmooth) {
    EXPECT_EQ(creasesOf(prism(12, 12)), 0U);
    EXPECT_EQ(creasesOf(prism(4, 0)), 4U);
    for (const SurfaceVertex& vertex : prepare(prism(4, 0, 0.3F)).vertices)
        EXPECT_NEAR(vertex.normal.y, 0, 1e-4F);
}

TEST(AuthoredNormals, ShadeACurvedSurfaceHoweverItIsWoundOrMirrored) {
    const Mesh leaning = prism(16, 0, 0.5F);
    expectLean(prepare(leaning), kUp, kSineOfHalfLean);
    expectLean(prepare(insideOut(leaning)), kUp, kSineOfHalfLean);
    Scene mirrored = sceneOf(leaning);
    mirrored.instances[0].sceneFromMesh = glm::scale(glm::mat4(1), {1, -1, 1});
    expectLean(prepareSurface(mirrored, {}), kUp, -kSineOfHalfLean);
}

TEST(AuthoredNormals, AreIgnoredWhereTheyAreMissingOrContradictTheFaces) {
    Mesh mesh = prism(16, 0);
    for (glm::vec3& normal : mesh.normals) std::swap(normal.y, normal.z);
    expectLean(prepare(mesh), kUp, 0);
    std::ranges::fill(mesh.normals, glm::vec3(0));
    expectLean(prepare(mesh), kUp, 0);
    EXPECT_EQ(creasesOf(mesh), 0U);
}

TEST(AuthoredNormals, TurnWithADeformedMesh) {
    Scene scene = sceneOf(prism(16, 0, 0.5F));
    Mesh& mesh = scene.meshes[0];
    MorphTarget lyingAlongX;
    for (const glm::vec3& at : mesh.positions)
        lyingAlongX.offsets.push_back(glm::vec3(at.y, -at.x, at.z) - at);
    mesh.deformer = std::make_shared<Deformer>(Deformer{
        mesh.positions, {lyingAlongX}, {}, Buckets<Hold>(mesh.positions.size(), [](const auto&) {})});
    scene.instances[0].node = 0;
    const Channel channel{.node = 0, .morphWeights = {Interpolation::Linear, {0, 1}, {0, 1}}};
    scene.animation = std::make_shared<Animation>(Animation{{SceneNode{}}, {{"topple", 2, {channel}}}});

    Surface surface = prepareSurface(scene, {.clip = "topple"});
    expectLean(surface, kUp, kSineOfHalfLean);
    poseSurface(surface, 1);
    expectLean(surface, {1, 0, 0}, kSineOfHalfLean);
}

}  // namespace
}  // namespace tamiss::test

// Glass, front-only meshes and faces that coincide, on their way into prototypes.
#include "surface/surface_fixtures.hpp"

namespace tamiss::test {
namespace {

Scene sceneWith(std::vector<Mesh> meshes) {
    Scene scene{.meshes = std::move(meshes)};
    for (uint32_t m = 0; m < scene.meshes.size(); ++m) scene.instances.push_back({m});
    return scene;
}

Mesh as(Solidity solidity, Mesh mesh) {
    mesh.solidity = solidity;
    return mesh;
}

/// Of one instance, as it is drawn: positive if its faces point outwards.
float drawnVolume(const Surface& surface, const PrototypeInstance& instance) {
    const OutlineMesh& mesh = surface.outlineMeshes[instance.prototype];
    float volume = 0;
    for (const Triangle& corners : mesh.triangles)
        volume += glm::determinant(cornersOf(mesh.points, corners)) / 6;
    return volume * glm::determinant(instance.worldFromPrototype);
}

TEST(Solidity, DividesPrototypesAndLeavesAFrontOnlyWindingAlone) {
    const Mesh room = insideOut(box({-2, -2, -2}, {2, 2, 2}));
    const Surface surface =
        prepareSurface(sceneWith({insideOut(makeCube()), as(Solidity::Glass, box({1, 1, 1}, {1.5, 1.5, 1.5})),
                                  as(Solidity::FrontOnly, room)}),
                       {});
    ASSERT_EQ(surface.prototypes.size(), 3U);
    EXPECT_EQ(surface.prototypes[1].solidity, Solidity::Glass);
    EXPECT_EQ(surface.prototypes[2].solidity, Solidity::FrontOnly);
    EXPECT_TRUE(surface.prototypes[2].closed);
    EXPECT_GT(drawnVolume(surface, surface.instances[0]), 0);
    EXPECT_LT(drawnVolume(surface, surface.instances[2]), 0);
}

TEST(Solidity, KeepsMirroredRoomsFacingInwardsAndFitForCulling) {
    Scene scene = sceneWith({as(Solidity::FrontOnly, insideOut(makeCube()))});
    scene.instances.resize(4);
    for (uint32_t i = 0; i < 4; ++i) {
        scene.instances[i].sceneFromMesh[0][0] = i % 2 == 0 ? 1 : -1;
        scene.instances[i].sceneFromMesh[3].y = 2.0F * i;
    }
    const Surface surface = prepareSurface(scene, {});
    ASSERT_EQ(surface.instances.size(), 4U);
    for (const PrototypeInstance& instance : surface.instances) {
        EXPECT_GT(glm::determinant(instance.worldFromPrototype), 0);
        EXPECT_LT(drawnVolume(surface, instance), 0);
    }
}

TEST(CoincidentFaces, TakeTheSourceThatFacesOutwardsWhicheverComesFirst) {
    const Mesh outside = makeCube();
    for (const bool outsideFirst : {true, false}) {
        const Mesh both =
            outsideFirst ? joined(outside, insideOut(outside)) : joined(insideOut(outside), outside);
        const WeldedMesh welded = repair(both);
        ASSERT_EQ(welded.triangles.size(), 12U);
        for (uint32_t corner = 0; corner < welded.halfEdgeCount(); ++corner) {
            EXPECT_EQ(welded.source(corner) < outside.positions.size(), outsideFirst);
            EXPECT_EQ(both.positions[welded.source(corner)], welded.points[welded.from(corner)]);
        }
    }
}

TEST(CoincidentFaces, BothStayIfFrontOnly) {
    const Mesh front = quad({0, 0, 0}, {1, 0, 0}, {0, 1, 0});
    EXPECT_EQ(
        repair(as(Solidity::FrontOnly, joined(joined(front, front), insideOut(front)))).triangles.size(), 4U);
}

}  // namespace
}  // namespace tamiss::test

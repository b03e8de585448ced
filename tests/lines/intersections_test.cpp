// Intersections, against curves that are known from geometry.
#include "lines/intersections.hpp"

#include <glm/ext/matrix_transform.hpp>

#include "base/random.hpp"
#include "support/allocation_count.hpp"
#include "surface/surface_fixtures.hpp"

namespace tamiss::test {
namespace {

/// Each mesh is a prototype with one instance, and keeps its coordinates.
Surface surfaceOf(std::initializer_list<Mesh> meshes) {
    Surface surface;
    for (const Mesh& mesh : meshes) {
        const WeldedMesh welded = repair(mesh);
        surface.instances.push_back({static_cast<uint32_t>(surface.prototypes.size())});
        surface.prototypes.emplace_back();
        surface.outlineMeshes.push_back(
            {welded.points, welded.triangles, welded.twins, findFeatures(welded, 40).edges});
    }
    return surface;
}

WorldLines intersectionsOf(const Surface& surface) {
    const IntersectionFinder finder(surface);
    EXPECT_TRUE(finder.isComplete());
    return finder.lines();
}

float totalLength(const WorldLines& found) {
    float length = 0;
    for (const WorldLines::Line& line : found.lines) {
        for (uint32_t i = line.firstPoint + 1; i < line.firstPoint + line.pointCount; ++i)
            length += glm::distance(found.points[i - 1], found.points[i]);
    }
    return length;
}

Mesh ball(const glm::vec3& centre, float radius) {
    Mesh mesh = makeSphere();
    for (glm::vec3& position : mesh.positions) position = centre + radius * glm::normalize(position);
    return mesh;
}

Mesh floorAt(float height) {
    return quad({-1, height, -1}, {0, 0, 2}, {2, 0, 0});
}

/// A strip along z, whose section runs through the given points.
Mesh extruded(const std::vector<glm::vec2>& section) {
    Mesh mesh;
    for (size_t i = 1; i < section.size(); ++i)
        mesh = joined(mesh, quad({section[i - 1], -0.5F}, {section[i] - section[i - 1], 0}, {0, 0, 1}));
    return mesh;
}

TEST(Intersections, TwoBallsMeetInOneCircleWhetherOrNotTheyAreOneMesh) {
    const Mesh left = ball({-0.3F, 0, 0}, 0.5F);
    const Mesh right = ball({0.3F, 0, 0}, 0.5F);
    for (const Surface& surface : {surfaceOf({left, right}), surfaceOf({joined(left, right)})}) {
        const WorldLines found = intersectionsOf(surface);
        ASSERT_EQ(found.lines.size(), 1U);
        EXPECT_EQ(found.points.front(), found.points.back());
        EXPECT_NEAR(totalLength(found), 0.4F * kTurn, 0.02F);
        for (const glm::vec3& point : found.points) {
            EXPECT_NEAR(point.x, 0, 0.003F);
            EXPECT_NEAR(glm::length(point), 0.4F, 0.003F);
        }
    }
}

TEST(Intersections, APostThroughAFineFloorGivesFourStraightLines) {
    const Mesh floor = irregularMesh({30, 30}, {false, false},
                                     [](glm::vec2 at) { return glm::vec3(at.x - 0.5F, 0, at.y - 0.5F); });
    const WorldLines found = intersectionsOf(surfaceOf({floor, box(glm::vec3(-0.2F), glm::vec3(0.2F))}));
    EXPECT_EQ(found.lines.size(), 4U);
    EXPECT_EQ(found.points.size(), 8U);
    EXPECT_NEAR(totalLength(found), 1.6F, 1e-3F);
}

TEST(Intersections, EdgesThatLieInTheOtherSurfaceAreFoundOnce) {
    const Mesh wall = extruded({{0, -0.5F}, {0, 0}, {0, 0.5F}});
    const Mesh floor = extruded({{-0.5F, 0}, {0, 0}, {0.5F, 0}});
    for (const Mesh& other : {floorAt(0), floor}) {
        const WorldLines found = intersectionsOf(surfaceOf({wall, other}));
        EXPECT_EQ(found.lines.size(), 1U);
        EXPECT_NEAR(totalLength(found), 1, 1e-4F);
    }
}

TEST(Intersections, WhatStandsOnAFloorGetsALineOnlyWhereItHasNone) {
    const auto lengthOnFloor = [](const Mesh& mesh) {
        return totalLength(intersectionsOf(surfaceOf({mesh, floorAt(0)})));
    };
    EXPECT_EQ(lengthOnFloor(box({0, 0, 0}, glm::vec3(0.3F))), 0) << "a crease";
    EXPECT_EQ(lengthOnFloor(extruded({{0, 0}, {0, 0.5F}})), 0) << "a border";
    EXPECT_EQ(lengthOnFloor(extruded({{-0.4F, 0.1F}, {0, 0}, {0.4F, 0.1F}})), 0) << "a touch";
    EXPECT_NEAR(lengthOnFloor(extruded({{-0.4F, 0}, {0, 0}, {0.4F, 0.12F}})), 1, 1e-4F) << "a smooth foot";
}

TEST(Intersections, DecalsAndLoneSolidsHaveNone) {
    EXPECT_EQ(totalLength(intersectionsOf(surfaceOf({floorAt(0), extruded({{-0.3F, 0}, {0.3F, 0}})}))), 0);
    EXPECT_EQ(
        totalLength(intersectionsOf(surfaceOf({floorAt(0), extruded({{-0.3F, -0.02F}, {0.3F, 0.02F}})}))), 0);
    for (const Mesh& mesh : {makeKnot(5000), makeCylinder(), irregularTorus(0.3F, 0.1F)})
        EXPECT_EQ(totalLength(intersectionsOf(prepare(mesh))), 0);
}

TEST(Intersections, GlassMeetsOnlyGlass) {
    Surface surface = surfaceOf({floorAt(0), extruded({{0, -0.5F}, {0, 0.5F}})});
    surface.prototypes[0].solidity = Solidity::Glass;
    EXPECT_EQ(totalLength(intersectionsOf(surface)), 0);
    surface.prototypes[1].solidity = Solidity::Glass;
    EXPECT_NEAR(totalLength(intersectionsOf(surface)), 1, 1e-4F);
}

TEST(Intersections, EveryInstanceHasItsOwnAndThoseWithOthers) {
    const Mesh cross = joined(extruded({{-0.1F, -0.1F}, {0.1F, 0.1F}}),
                              quad({-0.1F, 0.1F, -0.25F}, {0.2F, -0.2F, 0}, {0, 0, 0.5F}));
    Surface surface = surfaceOf({floorAt(0.45F), cross});
    surface.instances.push_back(
        {1, glm::scale(glm::translate(glm::mat4(1), {0, 0.5F, 0}), glm::vec3(-1, 1, 0.5F))});
    const WorldLines found = intersectionsOf(surface);
    EXPECT_EQ(found.lines.size(), 4U);
    EXPECT_NEAR(totalLength(found), 0.5F + 0.25F + (0.5F + 0.25F), 1e-4F);
}

TEST(Intersections, ATangleIsCutShort) {
    Surface surface = surfaceOf({floorAt(0)});
    Random random(1);
    for (int i = 0; i < 20000; ++i) {
        const glm::vec3 axis(random.uniform(-1, 1), random.uniform(-1, 1), 1);
        surface.instances.push_back({0, glm::rotate(glm::mat4(1), random.uniform(0, kTurn), axis)});
    }
    const IntersectionFinder finder(surface);
    EXPECT_FALSE(finder.isComplete());
    EXPECT_LT(finder.lines().points.size(), 2'000'000U);
}

/// A ball of radius 0.5 whose centre rises from a floor to 0.4 above it in a second, carried or morphed.
Scene risingBall(bool morphs) {
    Scene scene = sceneOf(floorAt(0));
    Mesh& mesh = scene.meshes.emplace_back(ball(glm::vec3(0), 0.5F));
    scene.instances.push_back({1, glm::mat4(1), 0});
    const auto track = [](std::vector<float> values) {
        return Track{Interpolation::Linear, {0, 1}, std::move(values)};
    };
    Channel channel{.node = 0};
    if (morphs) {
        const MorphTarget lift{std::vector(mesh.positions.size(), glm::vec3(0, 0.4F, 0))};
        mesh.deformer = std::make_shared<Deformer>(
            Deformer{mesh.positions, {lift}, {}, Buckets<Hold>(mesh.positions.size(), [](const auto&) {})});
        channel.morphWeights = track({0, 1});
    } else {
        channel = {0, track({0, 0, 0, 0, 0.4F, 0}), track({0, 0, 0, 1, 0, 0, 0, 1}),
                   track({1, 1, 1, 1, 1, 1})};
    }
    scene.animation = std::make_shared<Animation>(Animation{{SceneNode{}}, {{"rise", 1, {channel}}}});
    return scene;
}

TEST(Intersections, TheyFollowAClipWithOneIdAndNoAllocation) {
    for (const bool morphs : {false, true}) {
        Surface surface = prepareSurface(risingBall(morphs), {.clip = "rise"});
        IntersectionFinder finder(surface);
        ASSERT_EQ(finder.lines().lines.size(), 1U);
        const float equator = totalLength(finder.lines());
        const uint32_t id = finder.lines().lines[0].id;

        const size_t before = allocations;
        poseSurface(surface, 0.75);
        finder.setPose(surface);
        EXPECT_EQ(allocations, before);
        ASSERT_EQ(finder.lines().lines.size(), 1U);
        EXPECT_EQ(finder.lines().lines[0].id, id);
        EXPECT_NEAR(totalLength(finder.lines()) / equator, 0.8F, 0.01F);
    }
}

}  // namespace
}  // namespace tamiss::test

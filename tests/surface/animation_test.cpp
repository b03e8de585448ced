// Clips, from the file to the posed surface, against poses worked out by hand.
#include "support/allocation_count.hpp"
#include "support/gltf_fixture.hpp"
#include "surface/surface_fixtures.hpp"

namespace tamiss::test {
namespace {

constexpr float kHalf = 0.70710678F;

/// Node 1 is a still triangle with its right angle at (0, 0, -5) and sides of 1, against which poses are
/// measured. Node 2 is the subject, mesh 1: a strip of two unit squares from x = 0 to 2 in the plane z = 0,
/// whose triangles share no vertices. Its morph target lifts x = 2 by 1 along z. Node 3 is a bone at the
/// origin, and its child, node 4, one at x = 1.
class Stage {
public:
    Stage() {
        std::vector<float> strip;
        std::vector<float> lift;
        std::vector<uint8_t> byPlace;
        std::vector<uint8_t> bySquare;
        std::vector<float> weights;
        for (const int square : {0, 1}) {
            for (const auto& [x, y] : {std::pair(0, 0), {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}}) {
                strip.insert(strip.end(), {static_cast<float>(square + x), static_cast<float>(y), 0});
                lift.insert(lift.end(), {0, 0, square + x == 2 ? 1.0F : 0.0F});
                byPlace.insert(byPlace.end(), {static_cast<uint8_t>(square + x == 2), 0, 0, 0});
                bySquare.insert(bySquare.end(), {static_cast<uint8_t>(square), 0, 0, 0});
                weights.insert(weights.end(), {1, 0, 0, 0});
            }
        }
        gltf_.add("VEC3", {0, 0, -5, 1, 0, -5, 0, 1, -5});
        gltf_.add("VEC3", strip);
        gltf_.add("VEC3", lift);
        gltf_.add<uint8_t>("VEC4", byPlace, false);
        gltf_.add<uint8_t>("VEC4", bySquare, false);
        gltf_.add("VEC4", weights);
        gltf_.add("MAT4", {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0,  0, 0, 1,
                           1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -1, 0, 0, 1});
    }

    template <typename Number = float>
    Stage& clip(std::string_view name, int node, std::string_view path, const std::vector<float>& times,
                const std::vector<std::type_identity_t<Number>>& values,
                std::string_view interpolation = "LINEAR") {
        const size_t input = gltf_.add("SCALAR", times);
        const size_t output = gltf_.add<Number>(path == "weights"    ? "SCALAR"
                                                : path == "rotation" ? "VEC4"
                                                                     : "VEC3",
                                                values);
        clips_.push_back(fmt::format(
            R"({{"name": "{}", "channels": [{{"sampler": 0, "target": {{"node": {}, "path": "{}"}}}}],
            "samplers": [{{"input": {}, "output": {}, "interpolation": "{}"}}]}})",
            name, node, path, input, output, interpolation));
        return *this;
    }

    enum class Skin { None = 0, Bending = 3, Parting = 4 };

    Scene load(Skin skin = Skin::None, std::string_view ownTransform = "", const Report& warn = {}) const {
        const bool skinned = skin != Skin::None;
        return gltf_.load(
            fmt::format(
                R"("nodes": [{{"children": [1, 2, 3]}}, {{"mesh": 0}}, {{{}{}"mesh": 1}},
              {{"children": [4]}}, {{"translation": [1, 0, 0]}}], "skins": [{{"joints": [3, 4], "inverseBindMatrices": 6}}],
            "meshes": [{{"primitives": [{{"attributes": {{"POSITION": 0}}}}]}},
              {{"primitives": [{{"attributes": {{"POSITION": 1{}}}, "targets": [{{"POSITION": 2}}]}}]}}], "animations": [{}])",
                ownTransform, skinned ? R"("skin": 0, )" : "",
                skinned ? fmt::format(R"(, "JOINTS_0": {}, "WEIGHTS_0": 5)", static_cast<int>(skin)) : "",
                fmt::join(clips_, ",")),
            warn);
    }

private:
    Gltf gltf_;
    std::vector<std::string> clips_;
};

glm::vec3 inWorld(const Surface& surface, size_t instance, const glm::vec3& position) {
    return surface.instances.at(instance).worldFromPrototype * glm::vec4(position, 1);
}

/// Whether the subject has a point there at that time, in the file's own space.
testing::AssertionResult reaches(Surface& surface, double seconds, const glm::vec3& expected) {
    poseSurface(surface, seconds);
    const glm::vec3 origin = inWorld(surface, 0, surface.outlineMeshes[0].points[0]);
    const float unit = glm::distance(origin, inWorld(surface, 0, surface.outlineMeshes[0].points[1]));
    testing::AssertionResult failure = testing::AssertionFailure();
    for (const glm::vec3& point : surface.outlineMeshes.at(1).points) {
        const glm::vec3 found = (inWorld(surface, 1, point) - origin) / unit + glm::vec3(0, 0, -5);
        if (glm::distance(found, expected) < 1e-3F) return testing::AssertionSuccess();
        failure << fmt::format(" ({:.3f}, {:.3f}, {:.3f})", found.x, found.y, found.z);
    }
    return failure;
}

Surface play(const Scene& scene, std::string clip = "1") {
    return prepareSurface(scene, {.clip = std::move(clip)});
}

Scene bendingStrip() {
    return Stage()
        .clip("bend", 4, "rotation", {0, 1, 2}, {0, 0, 0, 1, 0, -kHalf, 0, kHalf, 0, 0, 0, 1})
        .load(Stage::Skin::Bending);
}

TEST(Clips, AreListedAndChosenByNameOrNumber) {
    const Scene scene = Stage()
                            .clip("Walk", 2, "scale", {0, 1.5F}, {1, 1, 1, 2, 2, 2})
                            .clip("1", 2, "weights", {4}, {1})
                            .load();
    const Surface still = prepareSurface(scene, {});
    ASSERT_EQ(still.clips.size(), 2U);
    EXPECT_EQ(still.clips[0].name, "Walk");
    EXPECT_EQ(still.clips[0].duration, 1.5F);
    EXPECT_FALSE(still.clip);
    EXPECT_EQ(play(scene, "walk").clip, 0U);
    EXPECT_EQ(play(scene, "2").clip, 1U);
    EXPECT_EQ(play(scene, "1").clip, 1U);
    for (const char* unknown : {"Run", "0", "3", "-1", "2x"}) {
        try {
            play(scene, unknown);
            ADD_FAILURE() << unknown;
        } catch (const UsageError& error) {
            EXPECT_TRUE(std::string_view(error.what()).ends_with("the clips are 1 Walk, 2 1"))
                << error.what();
        }
    }
    EXPECT_THROW(play(sceneOf(makeCube())), UsageError);
}

TEST(Clips, ThatAreDamagedAreLeftOutWithAWarning) {
    int warnings = 0;
    const Scene scene = Stage()
                            .clip("short", 2, "translation", {0, 1, 2}, {0, 0, 0, 1, 1, 1})
                            .clip("backwards", 2, "weights", {1, 0}, {0, 1})
                            .clip("not finite", 2, "weights", {0, 1}, {0, NAN})
                            .clip("no node", 99, "weights", {0, 1}, {0, 1})
                            .clip("sound", 2, "weights", {0, 1}, {0, 1})
                            .load(Stage::Skin::None, "", [&](std::string_view) { ++warnings; });
    EXPECT_EQ(warnings, 4);
    ASSERT_EQ(scene.animation->clips.size(), 1U);
    EXPECT_EQ(scene.animation->clips[0].name, "sound");
}

TEST(Nodes, MoveBetweenKeysAndRepeat) {
    Surface surface = play(Stage()
                               .clip("", 2, "translation", {1, 3}, {0, 0, 0, 0, 8, 0})
                               .load(Stage::Skin::None, R"("scale": [2, 1, 1], )"));
    EXPECT_TRUE(reaches(surface, 0.5, {4, 1, 0}));
    EXPECT_TRUE(reaches(surface, 1.5, {4, 3, 0}));
    EXPECT_TRUE(reaches(surface, 3002.5, {4, 7, 0}));
    EXPECT_TRUE(reaches(surface, -0.5, {4, 7, 0}));
}

TEST(Nodes, TurnAtASteadyRateAlsoWithIntegerKeys) {
    const glm::vec3 turned(2 * std::cos(kTurn / 16), 2 * std::sin(kTurn / 16), 0);
    Surface floats = play(Stage().clip("", 2, "rotation", {0, 4}, {0, 0, 0, 1, 0, 0, -kHalf, -kHalf}).load());
    EXPECT_TRUE(reaches(floats, 1, turned));
    Surface integers =
        play(Stage().clip<int16_t>("", 2, "rotation", {0, 4}, {0, 0, 0, 32767, 0, 0, 23170, 23170}).load());
    EXPECT_TRUE(reaches(integers, 1, turned));
}

TEST(Nodes, FollowSteppedAndCubicKeys) {
    Surface stepped =
        play(Stage().clip("", 2, "translation", {0, 1, 2}, {0, 0, 0, 0, 0, 3, 0, 0, 9}, "STEP").load());
    EXPECT_TRUE(reaches(stepped, 0.99, {2, 1, 0}));
    EXPECT_TRUE(reaches(stepped, 1.99, {2, 1, 3}));

    // z = t^3 + t, by its values and slopes at 0 and 2.
    Surface cubic = play(Stage()
                             .clip("", 2, "translation", {0, 2},
                                   {0, 0, 7, 0, 0, 0, 0, 0, 1, 0, 0, 13, 0, 0, 10, 0, 0, 7}, "CUBICSPLINE")
                             .load());
    EXPECT_TRUE(reaches(cubic, 0.5, {2, 1, 0.625F}));
}

TEST(Morphs, BlendByTheirWeights) {
    Surface surface = play(Stage()
                               .clip("", 2, "weights", {0, 2}, {0, 3})
                               .load(Stage::Skin::None, R"("translation": [0, 5, 0], )"));
    EXPECT_TRUE(reaches(surface, 0.5, {2, 6, 0.75F}));
    EXPECT_TRUE(reaches(surface, 0.5, {1, 6, 0}));
}

TEST(Skins, BendAtTheirBones) {
    Surface surface = play(bendingStrip());
    EXPECT_TRUE(reaches(surface, 0.5, {1 + kHalf, 1, kHalf}));
    EXPECT_TRUE(reaches(surface, 1, {1, 0, 1}));
    EXPECT_TRUE(reaches(surface, 1, {0, 1, 0}));
    EXPECT_EQ(surface.outlineMeshes[1].points.size(), 6U);
    EXPECT_FALSE(surface.prototypes[1].closed);
}

TEST(Skins, AreNotWeldedWhereTheyPart) {
    Surface surface = play(Stage()
                               .clip("", 4, "translation", {0, 1, 2}, {1, 0, 0, 1, 0, 4, 1, 0, 0})
                               .load(Stage::Skin::Parting));
    EXPECT_TRUE(reaches(surface, 1, {1, 0, 0}));
    EXPECT_TRUE(reaches(surface, 1, {1, 0, 4}));
    EXPECT_EQ(surface.outlineMeshes[1].points.size(), 8U);
    EXPECT_EQ(surface.prototypes[1].chartCount, 2U);
}

TEST(Poses, TurnNormalsAndDerivativesAndKeepTheCharts) {
    const Surface rest = prepareSurface(bendingStrip(), {.indication = true, .clip = "bend"});
    Surface posed = rest;
    poseSurface(posed, 1);
    ASSERT_TRUE(isSound(posed));
    ASSERT_EQ(posed.triangles, rest.triangles);
    const glm::vec3 hinge = posed.outlineMeshes[1].points[1];
    const float unit = glm::distance(hinge, posed.outlineMeshes[1].points[0]);
    int turned = 0;
    for (size_t v = 0; v < posed.vertices.size(); ++v) {
        const SurfaceVertex& before = rest.vertices[v];
        const SurfaceVertex& after = posed.vertices[v];
        EXPECT_EQ(std::tie(after.u, after.v, after.chart, after.weight),
                  std::tie(before.u, before.v, before.chart, before.weight));
        if (after.position.z < hinge.z + 0.999F * unit) continue;
        ++turned;
        const auto quarterTurn = [](const glm::vec3& a) { return glm::vec3(-a.z, a.y, a.x); };
        EXPECT_LT(glm::distance(after.normal, quarterTurn(before.normal)), 1e-3F);
        EXPECT_LT(glm::distance(after.alongU, quarterTurn(before.alongU)), 1e-3F);
        EXPECT_LT(glm::distance(after.alongV, quarterTurn(before.alongV)), 1e-3F);
    }
    EXPECT_GT(turned, 2);
}

TEST(Poses, DependOnlyOnTheTimeAndAllocateNothing) {
    Surface direct = play(bendingStrip());
    Surface roundabout = direct;
    const size_t before = allocations;
    poseSurface(direct, 0.7);
    for (const double seconds : {1.9, 0.2, 55.5, 0.7}) poseSurface(roundabout, seconds);
    EXPECT_EQ(allocations, before);
    EXPECT_TRUE(std::ranges::equal(std::as_bytes(std::span(direct.vertices)),
                                   std::as_bytes(std::span(roundabout.vertices))));
}

TEST(Framing, HoldsTheWholeClipAndLittleMore) {
    Surface surface = play(Stage()
                               .clip("", 2, "rotation", {0, 1, 2, 3},
                                     {0, 0, 0, 1, 0, 0, 0.866F, 0.5F, 0, 0, 0.866F, -0.5F, 0, 0, 0, -1})
                               .load(Stage::Skin::None, R"("scale": [9, 1, 1], )"));
    float furthest = 0;
    for (int step = 0; step < 500; ++step) {
        poseSurface(surface, 0.00607 * step);
        for (const glm::vec3& point : surface.outlineMeshes[1].points)
            furthest = std::max(furthest, glm::length(inWorld(surface, 1, point)));
    }
    EXPECT_LT(furthest, 1);
    EXPECT_GT(furthest, 0.97F);
}

TEST(Collada, PlaysItsClips) {
    const auto source = [](std::string_view id, std::string_view numbers, int count, std::string_view params,
                           int stride) {
        return fmt::format(
            R"(<source id="{0}"><float_array id="{0}-a" count="{1}">{2}</float_array><technique_common>
            <accessor source="#{0}-a" count="{3}" stride="{4}">{5}</accessor></technique_common></source>)",
            id, count * stride, numbers, count, stride, params);
    };
    const std::string xyz =
        R"(<param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/>)";
    const auto document = [&](std::string_view output) {
        return fmt::format(R"(<COLLADA version="1.4.1"><library_animations><animation>{}{}<sampler id="s">
            <input semantic="INPUT" source="#t"/><input semantic="OUTPUT" source="#{}"/></sampler><channel source="#s" target="b/move"/>
            </animation></library_animations><library_geometries><geometry id="g"><mesh>{}<vertices id="v">
            <input semantic="POSITION" source="#p"/></vertices><triangles count="1"><input semantic="VERTEX" source="#v" offset="0"/>
            <p>0 1 2</p></triangles></mesh></geometry></library_geometries><library_visual_scenes><visual_scene id="w">
            <node id="a"><instance_geometry url="#g"/></node><node id="b"><translate sid="move">0 0 1</translate>
            <instance_geometry url="#g"/></node></visual_scene></library_visual_scenes><scene><instance_visual_scene url="#w"/></scene></COLLADA>)",
                           source("t", "0 2", 2, R"(<param name="TIME" type="float"/>)", 1),
                           source("o", "0 0 1 8 0 1", 2, xyz, 3), output,
                           source("p", "0 0 -5 1 0 -5 0 1 -5", 3, xyz, 3));
    };
    Surface surface = play(importScene("a.dae", document("o"), {}));
    poseSurface(surface, 0.5);
    const std::vector<glm::vec3>& points = surface.outlineMeshes[0].points;
    const float unit = glm::distance(inWorld(surface, 0, points[0]), inWorld(surface, 0, points[1]));
    EXPECT_LT(
        glm::distance((inWorld(surface, 1, points[0]) - inWorld(surface, 0, points[0])) / unit, {2, 0, 1}),
        1e-3F);

    int warnings = 0;
    EXPECT_EQ(
        importScene("a.dae", document("absent"), [&](std::string_view) { ++warnings; }).instances.size(), 2U);
    EXPECT_EQ(warnings, 1);
}

}  // namespace
}  // namespace tamiss::test

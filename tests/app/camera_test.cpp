// Cameras, flights and named views, from the command line.
#include <gmock/gmock.h>

#include "app/flight.hpp"
#include "support/gltf_fixture.hpp"
#include "support/shell.hpp"

namespace tamiss {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class Cameras : public testing::Test, public test::Shell {
protected:
    /// A triangle far from the origin. In a second the clip carries the camera "Dolly" 2 to the right.
    Cameras() {
        test::Gltf gltf;
        gltf.add("VEC3", {0, 0, 0, 2, 0, 0, 0, 1, 0});
        gltf.add("SCALAR", {0, 1});
        gltf.add("VEC3", {0, 0, 5, 2, 0, 5});
        write("set.glb",
              gltf.glb(R"("nodes": [{"translation": [500000, 0, 0], "children": [1, 2, 3]}, {"mesh": 0},
            {"name": "Dolly", "camera": 0, "translation": [0, 0, 5]}, {"name": "Flat", "camera": 1, "translation": [1, 0, 5]}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
            "cameras": [{"type": "perspective", "perspective": {"yfov": 1.5707963, "znear": 0.1}},
                        {"type": "orthographic", "orthographic": {"xmag": 2, "ymag": 2, "znear": 0.1, "zfar": 9}}],
            "animations": [{"samplers": [{"input": 1, "output": 2}],
                            "channels": [{"sampler": 0, "target": {"node": 2, "path": "translation"}}]}])"));
    }

    static constexpr std::string_view kBlack =
        " --style plain --technique shaded -D tone.constant=1 --resolution 200x100 ";

    /// The centre of the ink in pixels from the picture's, and its area.
    glm::dvec3 inkOfFile(std::string_view name) const {
        const GreyImage image = picture(name);
        glm::dvec3 sum(0);
        for (int y = 0; y < 100; ++y) {
            for (int x = 0; x < 200; ++x) sum += (1.0 - image.at(x, y)) * glm::dvec3(x - 99.5, 49.5 - y, 1);
        }
        return {sum.x / sum.z, sum.y / sum.z, sum.z};
    }

    /// The triangle is seen from in front of `x`, with so many pixels to its unit.
    void expectView(const std::string& options, double x, double scale) const {
        must(fmt::format("tamiss set.glb{}{} -o a.png", kBlack, options));
        const glm::dvec3 ink = inkOfFile("a.png");
        EXPECT_NEAR(ink.x, (2.0 / 3 - x) * scale, 0.5) << options;
        EXPECT_NEAR(ink.y, scale / 3, 0.5) << options;
        EXPECT_NEAR(ink.z, scale * scale, 0.5 * scale) << options;
    }
};

TEST_F(Cameras, TheFilesOwnGiveTheirViewsAndFollowTheClip) {
    expectView("-D camera.name=dolly", 0, 10);
    expectView("-D camera.name=2", 1, 25);
    expectView("-D camera.name=Dolly -D animation.clip=1 -D animation.time=0.75", 1.5, 10);
}

TEST_F(Cameras, AFreeOneIsPlacedInTheFilesOwnUnit) {
    const std::string placed =
        "-D camera.position=500000.25,0,2.5 -D 'camera.target=[500000.25, 0, 0]' -D camera.view_angle=90";
    expectView(placed, 0.25, 20);
    expectView(placed + " -D camera.orthographic=on", 0.25, 20);
}

TEST_F(Cameras, NonsenseIsRefusedWithItsCauseAndTheChoices) {
    const auto complaint = [&](const std::string& options) {
        const test::Outcome outcome = run("tamiss " + options + " -o a.png");
        EXPECT_EQ(outcome.status, 2) << options;
        EXPECT_FALSE(has("a.png"));
        return outcome.err;
    };
    EXPECT_THAT(complaint("set.glb -D camera.name=3"),
                AllOf(HasSubstr("set.glb"), HasSubstr("1 Dolly, 2 Flat")));
    EXPECT_THAT(complaint("cube -D camera.name=1"), HasSubstr("has none"));
    EXPECT_THAT(complaint("cube -D camera.position=1,2,3 -D camera.target=1,2,3"),
                HasSubstr("the same as camera.target"));
    EXPECT_THAT(complaint("cube -D camera.position=0,0,0"), HasSubstr("middle"));
    EXPECT_THAT(complaint("cube -D camera.position=1e30,0,0"), HasSubstr("--info"));
    for (const std::string point : {"1,2", "1,2,nan", "1,2,3,4", "1;2;3"})
        EXPECT_THAT(complaint("cube -D 'camera.position=" + point + "'"), HasSubstr("x,y,z"));
    EXPECT_THAT(complaint("cube --view sideways"), HasSubstr("isometric, plan"));

    const auto keyframe = [&](const std::string& entries) {
        write("f.toml",
              "version = 1\n[[camera.keyframe]]\nposition = [0, 0, 4]\ntarget = [0, 0, "
              "0]\n[[camera.keyframe]]\n" +
                  entries);
        return complaint("cube --config f.toml");
    };
    EXPECT_THAT(keyframe("position = [1, 0, 0]"),
                AllOf(HasSubstr("f.toml:2: keyframe 2"), HasSubstr("target")));
    EXPECT_THAT(keyframe("position = [1, 0, 0]\ntarget = [1, 0, 0]"), HasSubstr("its own target"));
    EXPECT_THAT(keyframe("position = [1, 0, 0]\ntarget = [0, 0, 0]\ntime = 0"), HasSubstr("later"));
    EXPECT_THAT(keyframe("place = [1, 0, 0]"), HasSubstr("'place'"));
}

TEST_F(Cameras, AViewOfNothingGetsAWarning) {
    for (const std::string options :
         {"-D camera.position=0,0,9 -D camera.target=0,0,10", "-D section.axis=+x -D section.position=0"})
        EXPECT_THAT(run(fmt::format("tamiss cube{}{} -o a.png", kBlack, options)).err,
                    HasSubstr("shows no surface"));
    EXPECT_EQ(run(fmt::format("tamiss cube{}-D camera.position=0,0,9 -o a.png", kBlack)).err, "");
}

TEST_F(Cameras, ARecordingFliesFromTheFirstKeyframeToTheLast) {
    write("flight.toml", R"(version = 1
        [[camera.keyframe]]
        position = [500000, 0, 5]
        target = [500000, 0, 0]
        view_angle = 90
        [[camera.keyframe]]
        position = [500003, 0, 5]
        target = [500003, 0, 0]
        view_angle = 90)");
    must(fmt::format("tamiss set.glb{}--config flight.toml --frames 3 -o f{{frame}}.png", kBlack));
    for (int frame = 0; frame < 3; ++frame)
        EXPECT_NEAR(inkOfFile(fmt::format("f000{}.png", frame)).x, (2.0 / 3 - 1.5 * frame) * 10, 0.5);
}

TEST(Flight, PassesThroughItsKeyframesWithoutAJoltOrADip) {
    Settings settings;
    settings.cameraKeyframes = {{1, {0, 1, 4}, {0, 1, 9}, 40, 0},
                                {2, {1, 1, 2}, {0.9, 0, 5}, 60, 170},
                                {5, {3, 2, 2}, {4, 2, 5}, 50, -170}};
    const auto viewAt = [&](double seconds) {
        flyTo(settings, {}, seconds);
        const glm::dvec3 eye = settings.cameraPosition.value_or(glm::dvec3());
        return glm::dmat2x3(eye, glm::normalize(settings.cameraTarget.value_or(glm::dvec3()) - eye));
    };
    for (const Keyframe& keyframe : Keyframes(settings.cameraKeyframes)) {
        const glm::dmat2x3 view = viewAt(keyframe.time - 1);
        EXPECT_LT(glm::distance(view[0], keyframe.position), 1e-9);
        EXPECT_LT(glm::distance(view[1], glm::normalize(keyframe.target - keyframe.position)), 1e-9);
        EXPECT_NEAR(settings.cameraViewAngle, keyframe.viewAngle, 1e-3);
        EXPECT_NEAR(settings.cameraRoll, keyframe.roll, 1e-3);
    }
    // A sudden change of speed by 1 would give a second difference of 0.01. The ends are taken in too.
    for (int step = -2; step < 403; ++step) {
        const glm::dmat2x3 bend =
            viewAt(0.01 * (step - 1)) - 2.0 * viewAt(0.01 * step) + viewAt(0.01 * (step + 1));
        EXPECT_LT(glm::length(bend[0]) + glm::length(bend[1]), 0.002) << step;
        EXPECT_GE(viewAt(0.01 * step)[0].y, 1 - 1e-9);
        EXPECT_GT(viewAt(0.01 * step)[1].z, 0.9) << "it turns the long way round";
    }
}

}  // namespace
}  // namespace tamiss

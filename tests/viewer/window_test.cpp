// Drives the real window from outside, as a user would.
#include "viewer/window.hpp"

#include <gmock/gmock.h>

#include "viewer/real_window.hpp"

namespace tamiss {
namespace {

using namespace std::chrono_literals;
using test::eventually;
using test::meanDifference;
using test::RealWindow;
using testing::HasSubstr;

TEST_F(RealWindow, DrawsWhatItIsToldAndCanReproduceIt) {
    write("knot-tamiss-001.png", "not to be replaced");
    ASSERT_NO_FATAL_FAILURE(open("knot --style plain -D camera.zoom=1"));
    const std::string batch = "tamiss knot --style plain -D camera.zoom=1 --resolution 400x400";
    const GreyImage first = screenshot("knot-tamiss-002.png");
    EXPECT_EQ(read("knot-tamiss-001.png"), "not to be replaced");
    EXPECT_EQ(meanDifference(first, drawnBy(batch)), 0);
    EXPECT_TRUE(comesToShow(first));

    xdotool("key 2");
    EXPECT_EQ(meanDifference(screenshot("knot-rptam-001.png"), drawnBy(batch + " --technique rptam")), 0);

    // The first slider is the spacing; this goes past its end.
    xdotool("key 1");
    drag({200, 225}, {335, 225});
    const GreyImage sparse = screenshot("knot-tamiss-003.png");
    EXPECT_EQ(meanDifference(sparse, drawnBy(batch + " -D hatch.spacing=40")), 0);
    xdotool("key ctrl+z");
    EXPECT_EQ(meanDifference(screenshot("knot-tamiss-004.png"), first), 0);

    // Half a degree a pixel at this size.
    drag({500, 100}, {440, 120});
    const Settings defaults;
    EXPECT_EQ(
        meanDifference(screenshot("knot-tamiss-005.png"),
                       drawnBy(fmt::format("{} -D camera.azimuth={} -D camera.elevation={}", batch,
                                           defaults.cameraAzimuth + 30, defaults.cameraElevation + 10))),
        0);

    xdotool("click 4 click 4 keydown ctrl");
    drag({500, 100}, {557, 131});
    xdotool("keyup ctrl key l");
    const GreyImage last = screenshot("knot-tamiss-006.png");
    EXPECT_GT(meanDifference(last, picture("knot-tamiss-005.png")), 0.02);
    EXPECT_TRUE(comesToShow(last));

    xdotool("key ctrl+c");
    ASSERT_TRUE(eventually([&] { return read("log").find("copied") != std::string::npos; }));
    setenv("DISPLAY", display.c_str(), 1);
    const Window paster;
    std::string command;
    ASSERT_TRUE(eventually([&] { return !(command = paster.clipboard()).empty(); }));
    EXPECT_EQ(meanDifference(drawnBy(command), last), 0) << command;

    xdotool("key ctrl+s type saved.v2");
    xdotool("key --delay 0 Return ctrl+q");
    EXPECT_EQ(viewer->exitStatus(), 0);
    EXPECT_EQ(meanDifference(drawnBy("tamiss knot --config saved.v2.toml --resolution 400x400"), last), 0);
    EXPECT_THAT(read("log"), testing::Not(HasSubstr("error")));
}

TEST_F(RealWindow, OpensFramedAndADragGoesOnFromThere) {
    ASSERT_NO_FATAL_FAILURE(open("cube --style plain --technique shaded"));
    const GreyImage framed =
        drawnBy("tamiss cube --style plain --technique shaded --resolution 400x400 -D camera.zoom=auto");
    EXPECT_TRUE(comesToShow(framed));
    drag({500, 100}, {440, 100});
    EXPECT_GT(meanDifference(screenshot("cube-shaded-001.png"), framed), 0.01);
    drag({440, 100}, {500, 100});
    EXPECT_LT(meanDifference(screenshot("cube-shaded-002.png"), framed), 1e-4);
    xdotool("key ctrl+c");
    EXPECT_TRUE(eventually([&] { return read("log").find("camera.pan_y=") != std::string::npos; }))
        << read("log");
}

TEST_F(RealWindow, SurvivesAnySizeAndAFailedLoadAndThenIdles) {
    ASSERT_NO_FATAL_FAILURE(open("cube --style plain --technique shaded"));
    const GreyImage first = screenshot("cube-shaded-001.png");
    write("broken.obj", "f 1 2 3");
    xdotool("key ctrl+o Escape");
    xdotool("key ctrl+o type broken.obj");
    xdotool("key Return");
    ASSERT_TRUE(eventually([&] { return read("log").find("broken.obj: ") != std::string::npos; }))
        << read("log");
    EXPECT_EQ(meanDifference(screenshot("cube-shaded-002.png"), first), 0);

    toWindow(
        "windowsize %1 1 1 mousemove 0 0 sleep 0.2 windowunmap %1 sleep 0.2 windowmap %1 windowsize %1 851 "
        "333 mousemove 700 10");
    EXPECT_EQ(screenshot("cube-shaded-003.png").size, glm::ivec2(851 - kPanelWidth, 333));
    xdotool("key Tab");
    EXPECT_EQ(screenshot("cube-shaded-004.png").size, glm::ivec2(851, 333));

    xdotool("key Escape");
    ASSERT_NE(viewer->runTime(), "");
    EXPECT_TRUE(eventually([&] {
        const std::string before = viewer->runTime();
        std::this_thread::sleep_for(1s);
        return viewer->runTime() == before;
    }));
    xdotool("key ctrl+q");
    EXPECT_EQ(viewer->exitStatus(), 0);
}

TEST_F(RealWindow, StandsInForEglAndReportsAFirstModelThatFails) {
    const std::string batch = "tamiss cube --technique shaded --resolution 64x64";
    const std::string withoutEgl = "__EGL_VENDOR_LIBRARY_FILENAMES=absent ";
    EXPECT_THAT(run(withoutEgl + batch + " -o a.png").err, HasSubstr("OpenGL 4.5 is needed"));
    EXPECT_LT(meanDifference(drawnBy(onDisplay(withoutEgl + batch)), drawnBy(batch)), 0.002);

    EXPECT_THAT(run(onDisplay("MESA_GL_VERSION_OVERRIDE=3.3 timeout 60 tamiss cube")).err,
                HasSubstr("offers OpenGL 3.3"));
    const test::Outcome absent = run(onDisplay("timeout 60 tamiss absent.obj"));
    EXPECT_EQ(absent.status, 1);
    EXPECT_THAT(absent.err, HasSubstr("absent.obj"));
}

TEST_F(RealWindow, LooksAtADoubleClickAndWalksAndItsCommandHoldsTheView) {
    ASSERT_NO_FATAL_FAILURE(
        open("torus --style plain --technique shaded -D camera.zoom=1 -D camera.elevation=90"));
    const GreyImage first = screenshot("torus-shaded-001.png");
    const auto inkInCentre = [](const GreyImage& image) {
        return test::meanInk(test::cropped(image, {190, 190}, {20, 20}));
    };
    EXPECT_EQ(inkInCentre(first), 0);
    // On the ring's shaded side.
    xdotool(fmt::format("mousemove {} 300 click --repeat 2 --delay 50 1", kPanelWidth + 320));
    const GreyImage aimed = screenshot("torus-shaded-002.png");
    EXPECT_GT(inkInCentre(aimed), 0.05);

    xdotool("key w keydown s sleep 0.6 keyup s key Escape");
    const GreyImage walked = screenshot("torus-shaded-003.png");
    EXPECT_LT(test::meanInk(walked), 0.9 * test::meanInk(aimed));
    xdotool("key ctrl+c");
    ASSERT_TRUE(eventually([&] { return read("log").find("--resolution") != std::string::npos; }));
    const std::string log = read("log");
    EXPECT_EQ(meanDifference(drawnBy(std::string(trim(log.substr(log.find("tamiss torus"))))), walked), 0);
}

}  // namespace
}  // namespace tamiss

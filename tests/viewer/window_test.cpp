// Drives the real window on an X server of its own.
#include "viewer/window.hpp"

#include <gmock/gmock.h>
#include <spawn.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <thread>

#include "base/text.hpp"
#include "support/shell.hpp"
#include "viewer/panels/side_panel.hpp"

namespace tamiss {
namespace {

using namespace std::chrono_literals;
using test::cropped;
using test::meanDifference;
using testing::HasSubstr;

constexpr glm::ivec2 kScreen(900, 600);
constexpr glm::ivec2 kDrawing(400, 400);

template <typename Condition>
bool eventually(const Condition& holds) {
    for (const double end = now() + 60; now() < end; std::this_thread::sleep_for(50ms)) {
        if (holds()) return true;
    }
    return false;
}

class Background {
public:
    explicit Background(const std::string& command) {
        const std::array<const char*, 4> arguments{"sh", "-c", command.c_str(), nullptr};
        EXPECT_EQ(posix_spawnp(&id_, "sh", nullptr, nullptr, const_cast<char**>(arguments.data()), environ),
                  0);
    }
    Background(const Background&) = delete;
    Background& operator=(const Background&) = delete;
    ~Background() {
        if (id_ > 0 && kill(id_, SIGTERM) == 0) waitpid(id_, nullptr, 0);
    }

    /// -1 if it goes on, or is killed.
    int exitStatus() {
        int status = 0;
        if (!eventually([&] { return waitpid(id_, &status, WNOHANG) == id_; })) return -1;
        id_ = 0;
        return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    }

    /// Changes whenever the main thread runs.
    std::string runTime() const {
        std::string nanoseconds;
        std::ifstream(fmt::format("/proc/{}/schedstat", id_)) >> nanoseconds;
        return nanoseconds;
    }

private:
    pid_t id_ = 0;
};

class RealWindow : public testing::Test, public test::Shell {
protected:
    void SetUp() override {
        if (lacks("Xvfb") || lacks("xdotool")) GTEST_SKIP() << "needs Xvfb and xdotool";
        write("display", "");
        server_ = std::make_unique<Background>(
            inFolder(fmt::format("exec Xvfb -displayfd 1 -screen 0 {}x{}x24 -fbdir . -nocursor -nolisten tcp "
                                 "-noreset >>display 2>/dev/null",
                                 kScreen.x, kScreen.y)));
        ASSERT_TRUE(eventually([&] { return read("display").ends_with('\n'); }));
        display = ":" + std::string(trim(read("display")));
    }

    std::string onDisplay(const std::string& command) const {
        return "export DISPLAY=" + display + "; " + command;
    }
    void xdotool(const std::string& commands) const { must(onDisplay("xdotool " + commands)); }

    void open(const std::string& arguments) {
        viewer = std::make_unique<Background>(inFolder(onDisplay(
            fmt::format("exec tamiss {} --resolution {}x{} 2>log", arguments, kDrawing.x, kDrawing.y))));
        ASSERT_TRUE(eventually([&] {
            return run(onDisplay("xdotool search --name ' - tamiss'")).status == 0;
        })) << read("log");
        toWindow("windowmove %1 0 0 mousemove 700 10");
    }

    void toWindow(const std::string& commands) const { xdotool("search --name ' - tamiss' " + commands); }

    void drag(glm::ivec2 from, glm::ivec2 to) const {
        xdotool(
            fmt::format("mousemove {} {} mousedown 1 mousemove {} {} mouseup 1", from.x, from.y, to.x, to.y));
    }

    GreyImage screenshot(const std::string& name) const {
        xdotool("key F12");
        EXPECT_TRUE(eventually([&] { return read("log").find(name) != std::string::npos; })) << read("log");
        return picture(name);
    }

    /// The green of what the server shows. The pixels of its file come last, as blue, green, red and a spare.
    GreyImage screen() const {
        const std::string bytes = read("Xvfb_screen0");
        GreyImage image(kScreen);
        const char* first = &bytes[bytes.size() - 4 * image.pixels.size()];
        for (size_t i = 0; i < image.pixels.size(); ++i)
            image.pixels[i] = static_cast<uint8_t>(first[4 * i + 1]) / 255.0F;
        return image;
    }

    /// Only the upper half, since notices lie over the rest.
    bool comesToShow(const GreyImage& picture) const {
        const glm::ivec2 half(kDrawing.x, kDrawing.y / 2);
        return eventually([&] {
            return meanDifference(cropped(screen(), {kPanelWidth, 0}, half), cropped(picture, {0, 0}, half)) <
                   1e-4;
        });
    }

    GreyImage drawnBy(const std::string& command) const {
        must(command + " -o batch.png");
        return picture("batch.png");
    }

private:
    std::unique_ptr<Background> server_;

protected:
    std::string display;
    std::unique_ptr<Background> viewer;
};

TEST_F(RealWindow, DrawsWhatItIsToldAndCanReproduceIt) {
    write("knot-tamiss-001.png", "not to be replaced");
    ASSERT_NO_FATAL_FAILURE(open("knot --style plain"));
    const std::string batch = "tamiss knot --style plain --resolution 400x400";
    const GreyImage first = screenshot("knot-tamiss-002.png");
    EXPECT_EQ(read("knot-tamiss-001.png"), "not to be replaced");
    EXPECT_EQ(meanDifference(first, drawnBy(batch)), 0);
    EXPECT_TRUE(comesToShow(first));

    xdotool("key 2");
    EXPECT_EQ(meanDifference(screenshot("knot-rptam-001.png"), drawnBy(batch + " --technique rptam")), 0);

    // The first slider is the spacing; this goes past its end.
    xdotool("key 1");
    drag({200, 207}, {335, 207});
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

}  // namespace
}  // namespace tamiss

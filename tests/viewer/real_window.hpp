// An X server for each test, and ways to work and see a window on it.
#pragma once

#include <gtest/gtest.h>
#include <spawn.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <thread>

#include "base/text.hpp"
#include "support/shell.hpp"
#include "viewer/panels/side_panel.hpp"
#include "viewer/window.hpp"

namespace tamiss::test {

constexpr glm::ivec2 kScreen(900, 600);
constexpr glm::ivec2 kDrawing(400, 400);

template <typename Condition>
bool eventually(const Condition& holds) {
    for (const double end = now() + 60; now() < end;
         std::this_thread::sleep_for(std::chrono::milliseconds(50))) {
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

    void crash() {
        kill(id_, SIGKILL);
        exitStatus();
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

class RealWindow : public testing::Test, public Shell {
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

    /// Waits until it shows its model.
    void start(const std::string& arguments) {
        viewer =
            std::make_unique<Background>(inFolder(onDisplay(fmt::format("exec tamiss {} 2>log", arguments))));
        ASSERT_TRUE(eventually([&] {
            return run(onDisplay("xdotool search --name ' - tamiss'")).status == 0;
        })) << read("log");
    }

    void open(const std::string& arguments) {
        ASSERT_NO_FATAL_FAILURE(
            start(fmt::format("{} --resolution {}x{}", arguments, kDrawing.x, kDrawing.y)));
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

}  // namespace tamiss::test

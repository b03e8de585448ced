// What keeps the user's work: scenes and styles, reloading, and the memory of the last session.
#include <gmock/gmock.h>

#include "base/user_folders.hpp"
#include "viewer/in_viewer.hpp"
#include "viewer/real_window.hpp"

namespace tamiss {
namespace {

using test::eventually;
using test::InViewer;
using testing::HasSubstr;

const std::string kOneFace = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
const std::string kTwoFaces = kOneFace + "v 0 0 1\nf 2 1 4\n";

TEST_F(InViewer, TheNextStyleIsNeverSkippedAndTheUsersOwnStayInTheList) {
    std::filesystem::create_directories(userStyleFolder());
    writeFile(userStyleFolder() / "broken.toml", "stroke.width = 500");
    writeFile(userStyleFolder() / "sepia.toml", "stroke.width = 3");
    ViewerState fresh(context.driver(),
                      documentOf({.style = write("mine.toml", "stroke.width = 5").string()}));
    for (const NamedStyle& style : builtInStyles()) {
        CommandRunner(fresh).run("Next style");
        EXPECT_EQ(fresh.document.style, style.name);
    }
    for (const float width : {3, 5}) {
        CommandRunner(fresh).run("Next style");
        EXPECT_EQ(fresh.document.settings.strokeWidth, width);
    }
}

TEST_F(InViewer, ASavedStyleSuitsAnotherModelAndASavedSceneMovesWithItsOwn) {
    std::filesystem::create_directory(*this / "here");
    test::writeSlidingModel(*this, "here/slide.gltf");
    must("mv slide.bin here");
    openFile(state, *this / "here/slide.gltf");
    settle();
    command("Shaded");
    command("Turn, play or fly");
    settings.toneContrast = 2;
    settle();
    state.exporter.saveStyle(*this / "here/look.toml");
    EXPECT_EQ(state.document.styled.toneContrast, 2);
    state.exporter.saveScene(*this / "here/scene.toml");
    command("Save a screenshot");

    const test::Outcome outcome =
        run("set -e; mv here there; tamiss there/scene.toml -o scene.png; set -- cube --resolution 32x32;"
            "tamiss $* --style there/look.toml -o a.png; tamiss $* --style there/scene.toml -o b.png;"
            "tamiss $* --style plain --technique shaded -D tone.contrast=2 -o c.png; cmp a.png b.png; cmp "
            "a.png c.png");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(outcome.err, "");
    EXPECT_EQ(test::meanDifference(picture("scene.png"), picture("slide-shaded-001.png")), 0);
}

TEST_F(InViewer, AStylesClipIsLeftOutAndASceneWithoutItsModelChangesNothing) {
    openFile(state, write("old.toml", "stroke.width = 5\nanimation.clip = 'Survey'"));
    settle();
    EXPECT_THAT(lastNotice(), HasSubstr("warning: cube: there is no clip \"Survey\""));
    EXPECT_EQ(settings.strokeWidth, 5);
    EXPECT_EQ(settings.animationClip, "");

    const Document before = state.document;
    openFile(state, write("scene.toml", "camera.azimuth = 7\nscene.model = 'gone.obj'"));
    settle();
    EXPECT_THAT(lastNotice(), HasSubstr("gone.obj"));
    EXPECT_TRUE(state.document == before);
}

TEST_F(InViewer, ARuleThatMatchesNothingGetsANotice) {
    openFile(state, write("rules.toml", "[[part]]\nmatch = 'Wheel*'\nhatch.angle = 3"));
    settle();
    EXPECT_THAT(lastNotice(), testing::AllOf(HasSubstr("rules.toml:2"), HasSubstr("Wheel*")));
}

TEST_F(InViewer, AStyleReloadsUnderTheUsersChangesAndABrokenOneLeavesTheLook) {
    openFile(state, write("mine.toml", "stroke.width = 5\nstroke.gap = 2\ncamera.azimuth = 1"));
    settings.hatchAngle = 20;
    state.styles.keepCurrent();
    const Settings before = settings;
    write("mine.toml", "stroke.width = ");
    EXPECT_TRUE(eventually([&] { return state.styles.keepCurrent(), !lastNotice().empty(); }));
    EXPECT_THAT(lastNotice(), HasSubstr("mine.toml:1"));
    EXPECT_TRUE(settings == before);

    write("mine.toml", "stroke.width = 6\ncamera.azimuth = 2");
    EXPECT_TRUE(eventually([&] { return state.styles.keepCurrent(), settings.strokeWidth == 6; }));
    EXPECT_EQ(settings.strokeGap, 0);
    EXPECT_EQ(settings.hatchAngle, 20);
    EXPECT_EQ(settings.cameraAzimuth, 1);
    EXPECT_EQ(state.notices.current().size(), 1U) << "the complaint is withdrawn";
}

TEST_F(InViewer, AModelReloadsWhenAFileThatItNamesChanges) {
    test::writeSlidingModel(*this, "slide.gltf");
    openFile(state, *this / "slide.gltf");
    settle();
    const int before = viewport.surfaceNumber;
    write("slide.bin", read("slide.bin") + "more");
    EXPECT_TRUE(eventually([&] { return settle(), viewport.surfaceNumber > before; }));
}

// The second watcher shows that the first has had the time to look.
TEST(FileWatcher, WaitsForAWriterWhoPausesHalfWay) {
    const test::ScratchFolder folder;
    FileWatcher paused([] {});
    FileWatcher other([] {});
    paused.watch({FileStamp(folder.write("paused.obj", "old"))});
    other.watch({FileStamp(folder.write("other.obj", "old"))});
    std::ofstream writer(folder / "paused.obj");
    writer << kOneFace << std::flush;
    for (const std::string& text : {kOneFace, kTwoFaces}) {
        folder.write("other.obj", text);
        ASSERT_TRUE(eventually([&] { return other.takeChange(); }));
    }
    EXPECT_FALSE(paused.takeChange());
    writer.close();
    EXPECT_TRUE(eventually([&] { return paused.takeChange(); }));
}

TEST(Memory, KeepsTheNewestFilesAndIgnoresWhatIsDamaged) {
    const test::Shell shell;
    const Document first = documentOf({});
    Document work = documentOf({.model = shell.write("0.obj", kOneFace).string(), .style = "pencil"});
    Memory memory(stateFolder(), first);
    memory.keepWork(work, {});
    memory.keepWindow({{500, 400}, {-3, 7}});
    memory.keepWindow({{1920, 1080}, {0, 0}, true});
    for (const int number : {1, 2, 3, 4, 5, 6, 7, 8, 9, 5})
        memory.keepRecent(shell.write(fmt::format("{}.obj", number), "").string());
    // A session in which nothing is done replaces no work.
    Memory(stateFolder(), first).keepWork(first, {});

    const Memory next(stateFolder(), first);
    EXPECT_TRUE(next.lastSession() == work);
    EXPECT_TRUE((next.window() == WindowPlace{{500, 400}, {-3, 7}, true}));
    ASSERT_EQ(next.recentFiles().size(), 8U);
    EXPECT_EQ(next.recentFiles()[0], (shell / "5.obj").string());

    const std::string session = readFile(stateFolder() / "session.toml", 1 << 20);
    for (const std::string& damage :
         {std::string(), std::string(99, '\0'), session.substr(0, session.find("0.obj")),
          std::string("window 99999999999999 -4 x\nrecent \xff\nrecent /")}) {
        for (const char* name : {"session.toml", "viewer.txt"}) writeFile(stateFolder() / name, damage);
        const Memory damaged(stateFolder(), first);
        EXPECT_FALSE(damaged.lastSession() || damaged.window() || !damaged.recentFiles().empty()) << damage;
    }
}

class OnDesktop : public test::RealWindow {
protected:
    void SetUp() override {
        RealWindow::SetUp();
        if (IsSkipped() || HasFatalFailure()) return;
        if (lacks("openbox")) GTEST_SKIP() << "needs openbox";
        manager_ = std::make_unique<test::Background>(
            inFolder(onDisplay("XDG_CACHE_HOME=$PWD/.cache exec openbox --sm-disable --startup \"touch "
                               "'$PWD/managed'\" 2>/dev/null")));
        ASSERT_TRUE(eventually([&] { return has("managed"); }));
    }

    bool comesToLog(std::string_view text) const {
        return eventually([&] { return read("log").find(text) != std::string::npos; });
    }
    std::string geometry() const {
        return must(onDisplay("xdotool search --name ' - tamiss' getwindowgeometry | tail -n 2"));
    }

private:
    std::unique_ptr<test::Background> manager_;
};

TEST_F(OnDesktop, TheModelAndTheStyleReloadByThemselvesAndKeepTheView) {
    write("model.obj", kOneFace);
    write("mine.toml", "render.technique = 'shaded'");
    const std::string batch = "tamiss model.obj --style mine.toml -D camera.zoom=1 --resolution 400x400";
    ASSERT_NO_FATAL_FAILURE(start(batch.substr(batch.find(' '))));
    xdotool("key Left Left Escape");
    const GreyImage first = screenshot("model-shaded-001.png");

    write("model.obj", "v 0 0 0\nv 1 0");
    ASSERT_TRUE(comesToLog("model.obj: ")) << read("log");
    EXPECT_EQ(test::meanDifference(screenshot("model-shaded-002.png"), first), 0);

    write("model.obj", kTwoFaces);
    write("mine.toml", "render.technique = 'shaded'\ntone.darkest = 1");
    for (const char* name : {"model.obj", "mine.toml"})
        ASSERT_TRUE(comesToLog("reloaded " + (*this / name).string())) << read("log");
    const GreyImage reloaded = screenshot("model-shaded-003.png");
    EXPECT_GT(test::meanDifference(reloaded, first), 0.005);
    EXPECT_EQ(test::meanDifference(reloaded, drawnBy(batch + " -D camera.azimuth=40")), 0);
}

TEST_F(OnDesktop, ARememberedSizeWithoutRoomForThePanelIsLeft) {
    must(
        "mkdir -p $XDG_STATE_HOME/tamiss && echo 'window 700 380 70 90 0' > "
        "$XDG_STATE_HOME/tamiss/viewer.txt");
    ASSERT_NO_FATAL_FAILURE(start("cube --style plain --technique shaded -D window.scale=1.2"));
    EXPECT_THAT(geometry(), HasSubstr("810x540"));
}

TEST_F(OnDesktop, TheWindowAndTheWorkComeBackAfterACrashAndAfterAQuit) {
    write("model.obj", kTwoFaces);
    const std::string batch = "tamiss --style plain --technique shaded --resolution 32x32";
    const GreyImage beforeAnyState = drawnBy(batch);
    ASSERT_NO_FATAL_FAILURE(start("model.obj --style plain --technique shaded"));
    toWindow("windowsize --sync %1 700 380 windowmove --sync %1 70 90 key Left");
    const GreyImage work = screenshot("model-shaded-001.png");
    const std::string place = geometry();
    ASSERT_TRUE(eventually([&] {
        return run("cd $XDG_STATE_HOME/tamiss && grep 'azimuth = 35' session.toml && grep 'window 700 380' "
                   "viewer.txt")
                   .status == 0;
    }));
    viewer->crash();

    const auto restore = [&] {
        start("cube --style plain --technique shaded");
        EXPECT_EQ(geometry(), place);
        xdotool("key ctrl+l search --sync --name 'model.obj - tamiss'");
    };
    restore();
    EXPECT_EQ(test::meanDifference(screenshot("model-shaded-002.png"), work), 0);
    xdotool("key Up Up");
    const GreyImage later = screenshot("model-shaded-003.png");
    xdotool("key Up ctrl+q");
    EXPECT_EQ(viewer->exitStatus(), 0);

    restore();
    xdotool("key Down");
    EXPECT_EQ(test::meanDifference(screenshot("model-shaded-004.png"), later), 0);
    EXPECT_EQ(test::meanDifference(drawnBy(batch), beforeAnyState), 0);
}

}  // namespace
}  // namespace tamiss

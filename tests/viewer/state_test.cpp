// The viewer's behaviour below its window.
#include "viewer/viewer_state.hpp"

#include <gmock/gmock.h>

#include <set>
#include <thread>

#include "app/relevance.hpp"
#include "base/text.hpp"
#include "gl/headless_context.hpp"
#include "support/other_values.hpp"
#include "support/shell.hpp"
#include "viewer/in_viewer.hpp"
#include "viewer/input/commands.hpp"
#include "viewer/input/navigation.hpp"
#include "viewer/state/playback.hpp"

namespace tamiss {
namespace {

using test::InViewer;
using testing::HasSubstr;

TEST(History, StepsBackAndForthAndForgetsTheFutureOnAChange) {
    int state = 1;
    History history(state);
    EXPECT_FALSE(history.canUndo(state));
    history.commit(state = 2);
    history.commit(state);
    state = 3;
    for (const int expected : {2, 1, 1}) {
        history.undo(state);
        EXPECT_EQ(state, expected);
    }
    history.redo(state);
    EXPECT_EQ(state, 2);
    history.commit(state = 7);
    EXPECT_FALSE(history.canRedo(state));
    history.undo(state);
    EXPECT_EQ(state, 2);
}

TEST(Commands, HaveKeysOfTheirOwnAndAreInTheManual) {
    const std::string manual = readFile(TAMISS_SOURCE_DIR "/docs/viewer.md", 1 << 20);
    std::set<std::string_view> chords;
    for (const Command& command : allCommands()) {
        if (command.keys.empty()) continue;
        for (const std::string_view keys : split(command.keys, ',')) {
            EXPECT_TRUE(chords.insert(trim(keys)).second) << keys;
            EXPECT_NE(manual.find(fmt::format("`{}`", trim(keys))), std::string::npos) << keys;
        }
    }
}

TEST_F(InViewer, AFailedLoadSaysWhyAndKeepsTheScene) {
    settings.cameraUp = UpAxis::PlusZ;
    settings.cameraZoom = 3;
    settle();
    const auto before = state.document;
    const size_t triangles = viewport.stage.triangles();
    openFile(state, write("broken.stl", "solid"));
    settle();
    EXPECT_THAT(lastNotice(), HasSubstr("broken.stl"));
    EXPECT_TRUE(state.document == before);
    EXPECT_EQ(viewport.stage.triangles(), triangles);
}

TEST_F(InViewer, TheLastModelAskedForWinsAndUndoBringsTheOldOneBack) {
    settings.cameraZoom = 3;
    settle();
    const size_t cube = viewport.stage.triangles();
    state.model.open("knot");
    openFile(state, write("one.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"));
    settle();
    EXPECT_EQ(viewport.stage.triangles(), 1U);
    EXPECT_EQ(settings.cameraZoom, std::nullopt);
    command("Undo");
    settle();
    EXPECT_EQ(viewport.stage.triangles(), cube);
    EXPECT_EQ(settings.cameraZoom, 3);
}

TEST_F(InViewer, AFileThatIsOpenedTwiceInARowIsStillRead) {
    const std::string triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
    openFile(state, write("model.obj", triangle));
    settle();
    const std::filesystem::path changed = write("model.obj", triangle + "v 0 0 1\nf 2 1 4\n");
    openFile(state, changed);
    openFile(state, changed);
    settle();
    EXPECT_EQ(viewport.stage.triangles(), 2U);
}

TEST_F(InViewer, AViewThatIsLoadedWhileItsModelLoadsIsKept) {
    state.model.open("cylinder");
    openFile(state, write("view.toml", "camera.zoom = 3"));
    settle();
    EXPECT_EQ(state.model.shown().value().model, "cylinder");
    EXPECT_EQ(settings.cameraZoom, 3);
}

TEST_F(InViewer, ABrokenFileThatInterruptsTheFirstLoadEndsNothing) {
    ViewerState fresh(context.driver(), documentOf({.model = "cube", .style = "plain"}));
    keepModelCurrent(fresh);
    openFile(fresh, write("broken.stl", "solid"));
    while (fresh.model.loading()) keepModelCurrent(fresh);
    EXPECT_EQ(fresh.model.shown().value().model, "cube");
    EXPECT_THAT(fresh.notices.current().back().text, HasSubstr("broken.stl"));
}

TEST_F(InViewer, EscapeChangesNothingWhileNothingLoads) {
    settings.toneMaterial = 0.5F;
    settle();
    settings.toneMaterial = 0.7F;
    const Settings before = settings;
    command("Dismiss or cancel");
    EXPECT_TRUE(settings == before);
}

TEST_F(InViewer, ASurfaceThatCannotBeUploadedLeavesTheLastOne) {
    const auto before = pixels(settings);
    const Surface surface = loadSurface("sphere", settings, {});
    const auto realGetError = std::exchange(glGetError, []() -> GLenum { return GL_OUT_OF_MEMORY; });
    EXPECT_THROW(viewport.stage.setSurface(surface), Error);
    glGetError = realGetError;
    EXPECT_TRUE(pixels(settings) == before);
}

TEST_F(InViewer, ComparisonsMoveWithoutWaitingAndThenSettle) {
    setComparedTechniques(settings, {Technique::Tamiss, Technique::Shaded});
    for (const auto& [azimuth, unsettled] : {std::pair(0, false), {1, true}, {1, false}}) {
        settings.cameraAzimuth = azimuth;
        viewport.panes.update(viewport.stage, settings, viewport.canvas);
        EXPECT_EQ(viewport.panes.unsettled(), unsettled);
    }
}

TEST_F(InViewer, PlaysAClipRoundAndRoundAndRefusesOneThatIsNotThere) {
    test::writeSlidingModel(*this, "slide.gltf");
    openFile(state, *this / "slide.gltf");
    settle();
    command("Shaded");
    command("Turn, play or fly");
    settle();
    EXPECT_EQ(settings.animationClip, "slide");
    EXPECT_EQ(state.exporter.choices.seconds, 0.5F);
    const auto atStart = pixels(settings);
    advancePlayback(settings, viewport.stage, state.ui.secondsPlayed, 0.25);
    EXPECT_FALSE(pixels(settings) == atStart);
    advancePlayback(settings, viewport.stage, state.ui.secondsPlayed, 0.25);
    EXPECT_TRUE(pixels(settings) == atStart);

    settings.animationClip = "absent";
    settle();
    EXPECT_THAT(lastNotice(), HasSubstr("absent"));
    EXPECT_EQ(settings.animationClip, "slide");
}

TEST_F(InViewer, AStyleReplacesTheLookAndKeepsTheView) {
    settings.cameraAzimuth = 77;
    const Settings plain = settings;
    openFile(state, write("mine.TOML", "render.technique = 'rptam'\nstroke.width = 5"));
    EXPECT_EQ(settings.strokeWidth, 5);
    EXPECT_EQ(settings.cameraAzimuth, 77);
    const auto before = state.document;
    EXPECT_THROW(openFile(state, write("bad.toml", "stroke.width = 500")), UsageError);
    EXPECT_TRUE(state.document == before);
    chooseStyle(state.document, "plain");
    EXPECT_TRUE(settings == plain);
}

TEST_F(InViewer, LeavingSavedSettingsForAStyleKeepsTheirView) {
    settings.cameraAzimuth = 77;
    state.exporter.saveScene(*this / "saved.toml");
    settings.cameraAzimuth = 5;
    openFile(state, *this / "saved.toml");
    chooseStyle(state.document, "ink");
    EXPECT_EQ(settings.cameraAzimuth, 77);
}

TEST_F(InViewer, AnErrorInDrawingIsShownUntilItsCauseGoes) {
    Settings broken = settings;
    broken.technique = Technique::LineWidth;
    broken.halftonePattern = FilePath(write("pattern.png", "no image").string());
    viewport.panes.update(viewport.stage, broken, viewport.canvas);
    EXPECT_THAT(viewport.panes.failure(), HasSubstr("pattern.png"));
    viewport.panes.update(viewport.stage, settings, viewport.canvas);
    EXPECT_EQ(viewport.panes.failure(), "");
    EXPECT_GT(viewport.panes.counts().strokes, 0U);

    glFinish();
    viewport.panes.update(viewport.stage, settings, viewport.canvas);
    EXPECT_THAT(viewport.panes.timer().passes(),
                testing::Contains(testing::Field(&PassTime::name, "gather")));
    EXPECT_GT(viewport.panes.timer().frames().back(), 0);
}

TEST_F(InViewer, AControlThatIsHiddenOrDisabledHasNoEffect) {
    settings.cameraZoom = 1;
    for (const std::string_view technique : findSetting("render.technique").allowed.choices) {
        for (const bool outlines : {false, true}) {
            assign(settings, "render.technique", technique);
            settings.outlineEnabled = outlines;
            const auto before = pixels(settings);
            Settings changed = settings;
            for (const Setting& setting : allSettings()) {
                if (relevanceOf(setting, settings, "cube") == Relevance::Active) continue;
                test::change(changed, setting, "");
                ASSERT_TRUE(pixels(changed) == before)
                    << setting.key << " changes " << technique << "; see its row in table.inc";
            }
            EXPECT_FALSE(changed == settings);
        }
    }
}

TEST_F(InViewer, TheFirstViewIsAutomaticUntilItIsMovedAndThenDoesNotJump) {
    const auto shown = [&] {
        viewport.panes.update(viewport.stage, settings, viewport.canvas);
        return viewport.panes.picture(0).read<glm::u8vec4>(GL_RGBA, GL_UNSIGNED_BYTE);
    };
    settings.technique = Technique::Shaded;
    settings.lightGround = true;
    const auto first = shown();
    ASSERT_EQ(settings.cameraZoom, std::nullopt);
    command("Turn left");
    EXPECT_FALSE(shown() == first);
    EXPECT_NE(settings.cameraZoom, std::nullopt);
    command("Turn right");
    EXPECT_TRUE(shown() == first);

    command("Zoom in");
    EXPECT_FALSE(shown() == first);
    command("Frame the model");
    EXPECT_TRUE(shown() == first);
    EXPECT_EQ(settings.cameraZoom, std::nullopt);
}

TEST_F(InViewer, SavedSettingsAndTheCopiedCommandGiveTheScreenshotWhateverTheZoom) {
    settings.technique = Technique::Shaded;
    viewport.canvas.size = {120, 70};
    int number = 0;
    for (const OptionalFloat zoom : {OptionalFloat(), OptionalFloat(1)}) {
        settings.cameraZoom = zoom;
        command("Save a screenshot");
        command("Copy the command line");
        state.exporter.saveScene(*this / "saved.toml");
        must(state.ui.toClipboard +
             " -o copied.png; tamiss cube --config saved.toml --resolution 120x70 -o saved.png");
        const GreyImage screenshot = picture(fmt::format("cube-shaded-00{}.png", ++number));
        EXPECT_EQ(test::meanDifference(picture("copied.png"), screenshot), 0);
        EXPECT_EQ(test::meanDifference(picture("saved.png"), screenshot), 0);
    }
    EXPECT_GT(test::meanDifference(picture("cube-shaded-001.png"), picture("cube-shaded-002.png")), 0.01);
}

TEST_F(InViewer, RecordsIntoANewFolderAndRefusesStrokesThatAreNotThere) {
    command("Shaded");
    state.exporter.choices.seconds = 0.1F;
    state.exporter.choices.format = 3;
    command("Record");
    EXPECT_THAT(lastNotice(), HasSubstr("no strokes"));
    EXPECT_EQ(must("ls"), "");

    state.exporter.choices.format = 2;
    for (command("Record"); state.exporter.recording();) state.exporter.continueRecording();
    EXPECT_EQ(must("ls cube-shaded-001"), "0000.png\n0001.png\n0002.png\n");
    EXPECT_THAT(lastNotice(), HasSubstr((*this / "cube-shaded-001").string()));
}

}  // namespace
}  // namespace tamiss

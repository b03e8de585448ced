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
#include "viewer/input/commands.hpp"
#include "viewer/input/navigation.hpp"
#include "viewer/state/exporter.hpp"

namespace tamiss {
namespace {

using testing::HasSubstr;

constexpr glm::ivec2 kSize(640, 480);

/// From the picture's centre, with y down.
glm::vec2 pixelOf(const glm::vec3& point, const Settings& settings) {
    const glm::vec4 clip = viewFrom(orbitOf(settings), kSize).clipFromWorld * glm::vec4(point, 1);
    return glm::vec2(clip.x, -clip.y) / clip.w * glm::vec2(kSize) / 2.0F;
}

TEST(Navigation, ZoomKeepsThePointUnderThePointerAndPanFollowsIt) {
    const glm::vec3 point(0.3F, -0.2F, 0.6F);
    for (const bool orthographic : {false, true}) {
        Settings settings;
        settings.cameraOrthographic = orthographic;
        const glm::vec2 pointer = pixelOf(point, settings);
        for (int notch = 0; notch < 30; ++notch) zoomAt(settings, 1.2, pointer, kSize);
        EXPECT_GT(settings.cameraZoom, 200);
        EXPECT_LT(glm::distance(pixelOf(point, settings), pointer), 0.1);
        pan(settings, {30, -20}, kSize);
        EXPECT_LT(glm::distance(pixelOf(point, settings), pointer + glm::vec2(30, -20)), 0.1);
    }
}

TEST(Navigation, NeverLeavesWhatASettingsFileCanHold) {
    for (const float sign : {-1.0F, 1.0F}) {
        Settings settings;
        for (const auto move : {orbit, pan, moveLight}) move(settings, glm::vec2(sign * 1e7F), kSize);
        zoomAt(settings, std::pow(1e9, sign), {300, 200}, kSize);
        for (const Setting& setting : allSettings())
            EXPECT_NO_THROW(assign(settings, setting.key, valueText(setting, settings)));
    }
}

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
    const std::string manual = readFile(TAMISS_SOURCE_DIR "/docs/usage.md", 1 << 20);
    std::set<std::string_view> chords;
    for (const Command& command : allCommands()) {
        for (const std::string_view keys : split(command.keys, ',')) {
            EXPECT_TRUE(chords.insert(trim(keys)).second) << keys;
            EXPECT_NE(manual.find(fmt::format("`{}`", trim(keys))), std::string::npos) << keys;
        }
    }
}

class InStudio : public testing::Test, public test::Shell {
protected:
    void SetUp() override {
        studio.canvas.size = {96, 96};
        studio.exports.folder = path().string();
        settle();
    }

    void settle() {
        for (keepModelCurrent(studio); studio.loader; keepModelCurrent(studio))
            std::this_thread::sleep_for(std::chrono::milliseconds(5));
        studio.history.commit(studio.setup);
    }

    void command(std::string_view name) { tamiss::run(studio, findCommand(name)); }
    std::string lastNotice() {
        return studio.notices.current().empty() ? "" : studio.notices.current().back().text;
    }
    std::vector<glm::u8vec4> pixels(const Settings& settings) {
        return studio.stage.picture(settings, studio.canvas).pixels;
    }

    gl::HeadlessContext context;
    Studio studio{context.driver(), {.model = "cube", .style = "plain"}};
};

TEST_F(InStudio, AFailedLoadSaysWhyAndKeepsTheScene) {
    studio.settings.cameraUp = UpAxis::PlusZ;
    studio.settings.cameraZoom = 3;
    settle();
    const auto before = studio.setup;
    const size_t triangles = studio.stage.triangles();
    openFile(studio, write("broken.stl", "solid"));
    settle();
    EXPECT_THAT(lastNotice(), HasSubstr("broken.stl"));
    EXPECT_TRUE(studio.setup == before);
    EXPECT_EQ(studio.stage.triangles(), triangles);
}

TEST_F(InStudio, TheLastModelAskedForWinsAndUndoBringsTheOldOneBack) {
    studio.settings.cameraZoom = 3;
    settle();
    const size_t cube = studio.stage.triangles();
    openModel(studio, "knot");
    openFile(studio, write("one.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"));
    settle();
    EXPECT_EQ(studio.stage.triangles(), 1U);
    EXPECT_EQ(studio.settings.cameraZoom, 1);
    command("Undo");
    settle();
    EXPECT_EQ(studio.stage.triangles(), cube);
    EXPECT_EQ(studio.settings.cameraZoom, 3);
}

TEST_F(InStudio, AFileThatIsOpenedTwiceInARowIsStillRead) {
    const std::string triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
    openFile(studio, write("model.obj", triangle));
    settle();
    const std::filesystem::path changed = write("model.obj", triangle + "v 0 0 1\nf 2 1 4\n");
    openFile(studio, changed);
    openFile(studio, changed);
    settle();
    EXPECT_EQ(studio.stage.triangles(), 2U);
}

TEST_F(InStudio, AViewThatIsLoadedWhileItsModelLoadsIsKept) {
    openModel(studio, "cylinder");
    openFile(studio, write("view.toml", "camera.zoom = 3"));
    settle();
    EXPECT_EQ(studio.shown.value().model, "cylinder");
    EXPECT_EQ(studio.settings.cameraZoom, 3);
}

TEST_F(InStudio, ABrokenFileThatInterruptsTheFirstLoadEndsNothing) {
    Studio fresh(context.driver(), {.model = "cube", .style = "plain"});
    keepModelCurrent(fresh);
    openFile(fresh, write("broken.stl", "solid"));
    while (fresh.loader) keepModelCurrent(fresh);
    EXPECT_EQ(fresh.shown.value().model, "cube");
    EXPECT_THAT(fresh.notices.current().back().text, HasSubstr("broken.stl"));
}

TEST_F(InStudio, EscapeChangesNothingWhileNothingLoads) {
    studio.settings.toneMaterial = 0.5F;
    settle();
    std::swap(studio.settings.toneMaterial, studio.settings.toneIndication);
    const Settings before = studio.settings;
    command("Dismiss or cancel");
    EXPECT_TRUE(studio.settings == before);
}

TEST_F(InStudio, ASurfaceThatCannotBeUploadedLeavesTheLastOne) {
    const auto before = pixels(studio.settings);
    const Surface surface = loadSurface("sphere", studio.settings, {});
    const auto realGetError = std::exchange(glGetError, []() -> GLenum { return GL_OUT_OF_MEMORY; });
    EXPECT_THROW(studio.stage.setSurface(surface), Error);
    glGetError = realGetError;
    EXPECT_TRUE(pixels(studio.settings) == before);
}

TEST_F(InStudio, ComparisonsMoveWithoutWaitingAndThenSettle) {
    setComparedTechniques(studio.settings, {Technique::Tamiss, Technique::Shaded});
    for (const auto& [azimuth, unsettled] : {std::pair(0, false), {1, true}, {1, false}}) {
        studio.settings.cameraAzimuth = azimuth;
        studio.easel.update(studio.stage, studio.settings, studio.canvas);
        EXPECT_EQ(studio.easel.unsettled(), unsettled);
    }
}

TEST_F(InStudio, PlaysAClipRoundAndRoundAndRefusesOneThatIsNotThere) {
    test::writeSlidingModel(*this, "slide.gltf");
    openFile(studio, *this / "slide.gltf");
    settle();
    command("Shaded");
    command("Turn, or play the clip");
    settle();
    EXPECT_EQ(studio.settings.animationClip, "slide");
    EXPECT_EQ(studio.exports.seconds, 0.5F);
    const auto atStart = pixels(studio.settings);
    advancePlayback(studio, 0.25);
    EXPECT_FALSE(pixels(studio.settings) == atStart);
    advancePlayback(studio, 0.25);
    EXPECT_TRUE(pixels(studio.settings) == atStart);

    studio.settings.animationClip = "absent";
    settle();
    EXPECT_THAT(lastNotice(), HasSubstr("absent"));
    EXPECT_EQ(studio.settings.animationClip, "slide");
}

TEST_F(InStudio, AStyleReplacesTheLookAndKeepsTheView) {
    studio.settings.cameraAzimuth = 77;
    const Settings plain = studio.settings;
    openFile(studio, write("mine.TOML", "render.technique = 'rptam'\nstroke.width = 5"));
    EXPECT_EQ(studio.settings.strokeWidth, 5);
    EXPECT_EQ(studio.settings.cameraAzimuth, 77);
    const auto before = studio.setup;
    EXPECT_THROW(openFile(studio, write("bad.toml", "stroke.width = 500")), UsageError);
    EXPECT_TRUE(studio.setup == before);
    chooseStyle(studio, "plain");
    EXPECT_TRUE(studio.settings == plain);
}

TEST_F(InStudio, LeavingSavedSettingsForAStyleKeepsTheirView) {
    studio.settings.cameraAzimuth = 77;
    saveSettings(studio, *this / "saved.toml");
    studio.settings.cameraAzimuth = 5;
    openFile(studio, *this / "saved.toml");
    chooseStyle(studio, "ink");
    EXPECT_EQ(studio.settings.cameraAzimuth, 77);
}

TEST_F(InStudio, AnErrorInDrawingIsShownUntilItsCauseGoes) {
    Settings broken = studio.settings;
    broken.technique = Technique::LineWidth;
    broken.halftonePattern = FilePath(write("pattern.png", "no image").string());
    studio.easel.update(studio.stage, broken, studio.canvas);
    EXPECT_THAT(studio.easel.failure(), HasSubstr("pattern.png"));
    studio.easel.update(studio.stage, studio.settings, studio.canvas);
    EXPECT_EQ(studio.easel.failure(), "");
    EXPECT_GT(studio.easel.counts().strokes, 0U);

    glFinish();
    studio.easel.update(studio.stage, studio.settings, studio.canvas);
    EXPECT_THAT(studio.easel.timer().passes(), testing::Contains(testing::Field(&PassTime::name, "gather")));
    EXPECT_GT(studio.easel.timer().frames().back(), 0);
}

TEST_F(InStudio, AControlThatIsHiddenOrDisabledHasNoEffect) {
    for (const std::string_view technique : findSetting("render.technique").allowed.choices) {
        for (const bool outlines : {false, true}) {
            assign(studio.settings, "render.technique", technique);
            studio.settings.outlineEnabled = outlines;
            const auto before = pixels(studio.settings);
            Settings changed = studio.settings;
            for (const Setting& setting : allSettings()) {
                if (relevanceOf(setting, studio.settings, "cube") == Relevance::Active) continue;
                test::change(changed, setting, "");
                ASSERT_TRUE(pixels(changed) == before)
                    << setting.key << " changes " << technique << "; see its row in table.inc";
            }
            EXPECT_FALSE(changed == studio.settings);
        }
    }
}

TEST_F(InStudio, RecordsIntoANewFolderAndRefusesStrokesThatAreNotThere) {
    command("Shaded");
    studio.exports.seconds = 0.1F;
    studio.exports.format = 3;
    command("Record");
    EXPECT_THAT(lastNotice(), HasSubstr("no strokes"));
    EXPECT_EQ(must("ls"), "");

    studio.exports.format = 2;
    for (command("Record"); studio.recording;) continueRecording(studio);
    EXPECT_EQ(must("ls cube-shaded-001"), "0000.png\n0001.png\n0002.png\n");
    EXPECT_THAT(lastNotice(), HasSubstr((*this / "cube-shaded-001").string()));
}

}  // namespace
}  // namespace tamiss

// The viewer, in this process and a real window, on drivers that misbehave.
#include <gmock/gmock.h>

#include "settings/settings_file.hpp"
#include "support/mock_driver.hpp"
#include "viewer/in_window.hpp"
#include "viewer/input/commands.hpp"

namespace tamiss {
namespace {

using test::Replaced;
using testing::AllOf;
using testing::HasSubstr;
using testing::ThrowsMessage;

GLenum reportReset() {
    return GL_UNKNOWN_CONTEXT_RESET;
}

class OnFaultyDriver : public test::InWindow {
protected:
    bool showsCube(const std::string& flags) {
        settle();
        return comesToShow(
            drawnBy("tamiss cube --style plain --resolution 400x400 -D camera.zoom=1.5 " + flags));
    }
};

// A new context loads OpenGL's functions again, which ends each imitation.
TEST_F(OnFaultyDriver, AResetLosesNoWorkAndASecondOneEndsTheViewer) {
    settle();
    settings().hatchSpacing = 9;
    state().history.commit(state().document);
    settings().cameraAzimuth = 70;
    const Document before = state().document;
    {
        const Replaced<glGetGraphicsResetStatus> reset(reportReset);
        step();
    }
    EXPECT_THAT(notices(), AllOf(HasSubstr("GPU was reset"), HasSubstr("cube-recovered-001.toml")));
    EXPECT_TRUE(showsCube("-D hatch.spacing=9 -D camera.azimuth=70"));
    EXPECT_TRUE(state().document == before);
    for (int undo = 0; undo < 2; ++undo) CommandRunner(state()).run("Undo");
    EXPECT_EQ(settings().hatchSpacing, Settings().hatchSpacing);

    // This time nothing is being drawn, so only the check of every frame can see it.
    settings().strokeWidth = 3;
    settle();
    const Replaced<glGetGraphicsResetStatus> reset(reportReset);
    EXPECT_THAT([&] { step(); }, ThrowsMessage<Error>(HasSubstr("cube-recovered-002.toml")));
    Settings saved;
    applySettingsFile(saved, *this / "cube-recovered-002.toml");
    EXPECT_TRUE(saved == settings());
}

TEST_F(OnFaultyDriver, TheSettingsAreSavedElsewhereIfTheFolderHasGone) {
    settle();
    std::filesystem::create_directory(*this / "temporary");
    state().exporter.choices.folder = (*this / "absent").string();
    const Replaced<glGetGraphicsResetStatus> reset(reportReset);
    const char* usual = std::getenv("TMPDIR");
    const std::string temporaryBefore = usual != nullptr ? usual : "/tmp";
    setenv("TMPDIR", (*this / "temporary").c_str(), 1);
    step();
    setenv("TMPDIR", temporaryBefore.c_str(), 1);
    EXPECT_TRUE(has("temporary/cube-recovered-001.toml"));
}

TEST_F(OnFaultyDriver, AFailedDrawIsSaidAndIsNeverShownAsBlankPaper) {
    // As in a context that is not a debug one: the error is recorded, and no callback hears of it.
    glDisable(GL_DEBUG_OUTPUT);
    const auto failToDraw = [](GLenum /*mode*/, GLint /*first*/, GLsizei /*count*/) { glEnable(0); };
    {
        const Replaced<glDrawArrays> failing(failToDraw);
        settle();
        EXPECT_THAT(state().viewport.panes.failure(), HasSubstr("GL_INVALID_ENUM"));
        EXPECT_TRUE(test::eventually([&] { return screen().at(kPanelWidth + 200, 100) < 0.5F; }));
        EXPECT_GT(screen().at(kPanelWidth + 200, 100), 0.1F) << "the window is not there";
    }
    settings().cameraAzimuth = 40;
    EXPECT_TRUE(showsCube("-D camera.azimuth=40"));
    EXPECT_EQ(state().viewport.panes.failure(), "");

    // A frame in which only the camera moves does not wait for the GPU, and is checked all the same.
    const Replaced<glDrawArrays> failing(failToDraw);
    settings().cameraAzimuth = 60;
    step();
    EXPECT_THAT(state().viewport.panes.failure(), HasSubstr("GL_INVALID_ENUM"));
    EXPECT_TRUE(showsCube("-D camera.azimuth=40"));
}

TEST_F(OnFaultyDriver, DrawsOnADriverThatIgnoresNamedClearsAndUnbinding) {
    const Replaced<glClearNamedFramebufferfv> floats;
    const Replaced<glClearNamedFramebufferiv> integers;
    const Replaced<glClearNamedFramebufferuiv> unsignedIntegers;
    const Replaced<glClearNamedFramebufferfi> depthAndStencil;
    const Replaced<glBindTextureUnit> unbinding([](GLuint unit, GLuint texture) {
        if (texture != 0) Replaced<glBindTextureUnit>::real(unit, texture);
    });
    settle();
    settings().cameraAzimuth = 70;
    EXPECT_TRUE(showsCube("-D camera.azimuth=70"));
}

TEST_F(OnFaultyDriver, AFrameThatMovesNeverWaitsForTheGpu) {
    settle();
    static int waits = 0;
    const Replaced<glFinish> finish([] { ++waits; });
    const Replaced<glClientWaitSync> wait([](GLsync fence, GLbitfield flags, GLuint64 timeout) {
        if (timeout > 0) ++waits;
        return Replaced<glClientWaitSync>::real(fence, flags, timeout);
    });
    for (int frame = 0; frame < 2; ++frame) {
        settings().cameraAzimuth += 1;
        step();
    }
    EXPECT_EQ(waits, 0);
}

}  // namespace
}  // namespace tamiss

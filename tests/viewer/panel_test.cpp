// The panel and the dialogs, worked with the pointer and the keys.
#include <gmock/gmock.h>

#include "viewer/desktop/system_fonts.hpp"
#include "viewer/in_window.hpp"

namespace tamiss {
namespace {

using test::InWindow;

constexpr std::string_view kLeftAndRight =
    "o {}\nv -2 -1 0\nv 0 -1 0\nv 0 1 0\nv -2 1 0\nf 1 2 3 4\no Right\nv 1 -1 0\nv 2 -1 0\nv 2 1 0\nf 5 6 "
    "7\n";
constexpr glm::vec2 kOnLeftPart(kPanelWidth + 130, 200);

TEST_F(InWindow, EscapeClosesADropdownAndTheNextClickCounts) {
    settle();
    state().notices.complain("not to be dismissed with it");
    queueClick({150, 22});
    queueKey(GLFW_KEY_ESCAPE);
    queueDrag({600, 100}, {640, 100});
    settle();
    EXPECT_EQ(settings().cameraAzimuth, Settings().cameraAzimuth - 20);
    EXPECT_THAT(notices(), testing::HasSubstr("not to be dismissed"));
}

TEST_F(InWindow, EachOfSeveralQuickGesturesIsAStepOfUndo) {
    settle();
    const Settings first = settings();
    queueDrag({600, 100}, {640, 100}, GLFW_MOUSE_BUTTON_MIDDLE);
    events().insert(events().end(), 3, {.kind = Event::Kind::Wheel, .value = {0, 1}});
    queueDrag({600, 100}, {640, 100}, GLFW_MOUSE_BUTTON_RIGHT);
    for (int undo = 0; undo < 2; ++undo) queueKey(GLFW_KEY_Z, GLFW_MOD_CONTROL);
    settle();
    EXPECT_EQ(settings().lightAzimuth, first.lightAzimuth);
    EXPECT_EQ(settings().cameraZoom, first.cameraZoom);
    EXPECT_NE(settings().cameraPanX, first.cameraPanX);
}

// Replacement marks would look the same whatever the names.
TEST_F(InWindow, NamesOfFilesAndPartsShowInASystemFont) {
    if (!systemFontWith(U'猴')) GTEST_SKIP() << "needs fontconfig and a Chinese font";
    settings().cameraAzimuth = settings().cameraElevation = 0;
    const auto rowsFor = [&](const std::string& name) {
        openFile(state(), write(name + ".obj", fmt::format(kLeftAndRight, name)));
        settle();
        queueClick(kOnLeftPart);
        settle();
        const GreyImage shown = screen();
        return std::array{test::cropped(shown, {70, 12}, {36, 22}),
                          test::cropped(shown, {70, 162}, {36, 22})};
    };
    const auto monkey = rowsFor("猴子");
    const auto fox = rowsFor("狐狸");
    for (size_t row = 0; row < 2; ++row) EXPECT_GT(test::meanDifference(monkey[row], fox[row]), 0.03) << row;
    EXPECT_EQ(notices(), "");
}

TEST_F(InWindow, AClickedPartIsChangedAloneAndThatIsUndoneAndSaved) {
    settings().cameraAzimuth = settings().cameraElevation = 0;
    openFile(state(), write("two.obj", fmt::format(kLeftAndRight, "Left")));
    settle();
    queueClick(kOnLeftPart);
    // Past the end of its slider for the spacing.
    queueDrag({200, 260}, {335, 260});
    settle();
    ASSERT_EQ(settings().partRules.size(), 1U);
    EXPECT_EQ(settings().partRules[0].match, "Left");
    EXPECT_EQ(settings().partRules[0].values->hatchSpacing, 40);
    EXPECT_EQ(settings().hatchSpacing, Settings().hatchSpacing);

    const Document changed = state().document;
    state().exporter.saveScene(*this / "scene.toml");
    queueKey(GLFW_KEY_Z, GLFW_MOD_CONTROL);
    settle();
    EXPECT_TRUE(settings().partRules.empty());
    openFile(state(), *this / "scene.toml");
    EXPECT_TRUE(state().document == changed);
}

TEST_F(InWindow, SearchRunsACommandAndOurDialogIsWorkedByKeys) {
    std::filesystem::create_directory(*this / "models");
    for (const char* name :
         {"models/a-leaf.obj", "models/b-stone.obj", "models/c-LEAF.obj", "models/d-leaf.txt"})
        write(name, fmt::format(kLeftAndRight, "Left"));
    settle();
    queueKey(GLFW_KEY_F, GLFW_MOD_CONTROL);
    queueText("load file");
    queueKey(GLFW_KEY_ENTER);
    settle();
    ASSERT_TRUE(state().ui.dialogs.asking());
    for (const std::string& typed : {(*this / "models").string(), std::string("leaf")}) {
        queueText(typed);
        for (int down = 0; down < 3; ++down) queueKey(GLFW_KEY_DOWN);
        queueKey(GLFW_KEY_ENTER);
        settle();
    }
    EXPECT_EQ(state().document.model, (*this / "models/c-LEAF.obj").string());
}

TEST_F(InWindow, ZenityAsksWhereItIsInstalledButReplacesNoOtherNameUnasked) {
    write(
        "zenity",
        "#!/bin/sh\ncd \"${0%/*}\"; printf '%s\\n' \"$@\" > asked; echo noise >&2; echo \"$PWD/my scene\"\n");
    must("chmod +x zenity");
    const char* usual = std::getenv("PATH");
    const std::string pathBefore = usual != nullptr ? usual : "";
    setenv("PATH", path().c_str(), 1);
    unsetenv("TAMISS_OWN_DIALOGS");
    settle();
    queueKey(GLFW_KEY_S, GLFW_MOD_CONTROL);
    EXPECT_TRUE(test::eventually([&] { return settle(), has("my scene.toml"); }));
    EXPECT_THAT(read("asked"),
                testing::AllOf(testing::HasSubstr("--save\n"), testing::HasSubstr("/cube.toml\n")));

    write("my scene.toml", "kept");
    std::filesystem::remove(*this / "asked");
    queueKey(GLFW_KEY_S, GLFW_MOD_CONTROL);
    EXPECT_TRUE(test::eventually([&] { return settle(), has("asked"); }));
    for (int round = 0; round < 4; ++round) settle();
    EXPECT_TRUE(state().ui.dialogs.asking());
    EXPECT_EQ(read("my scene.toml"), "kept");
    setenv("PATH", pathBefore.c_str(), 1);
}

}  // namespace
}  // namespace tamiss

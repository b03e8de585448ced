// Styles by name, saved styles and the [scene] table.
#include "settings/styles.hpp"

#include <gmock/gmock.h>

#include "base/error.hpp"
#include "settings/settings_file.hpp"
#include "support/other_values.hpp"
#include "support/scratch_folder.hpp"

namespace tamiss {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

// No test here is to see the styles of whoever runs it.
const int kHidesOwnStyles = setenv("XDG_CONFIG_HOME", "/nonexistent", 1);

TEST(OwnStyles, AreListedAndFoundByNameButShadowNoBuiltInOne) {
    const test::ScratchFolder folder;
    setenv("XDG_CONFIG_HOME", folder.path().c_str(), 1);
    EXPECT_EQ(allStyles().size(), builtInStyles().size());
    std::filesystem::create_directories(userStyleFolder() / "folder.toml");
    folder.write("tamiss/styles/Sepia v1.2.toml", "\xEF\xBB\xBF# Brown and wide\r\nstroke.width = 7");
    folder.write("tamiss/styles/plain.toml", "stroke.width = 9");
    folder.write("tamiss/styles/notes.txt", "");
    const std::vector<NamedStyle> styles = allStyles();
    ASSERT_EQ(styles.size(), builtInStyles().size() + 2);
    EXPECT_EQ(findStyle("Sepia v1.2").summary, "Brown and wide");

    Settings settings;
    applyStyle(settings, "plain");
    EXPECT_TRUE(settings == Settings());
    applyStyle(settings, "sepia v1.2");
    EXPECT_EQ(settings.strokeWidth, 7);
    EXPECT_THAT([&] { applyStyle(settings, "oil"); }, ThrowsMessage<UsageError>(HasSubstr("Sepia v1.2")));
}

TEST(SavedStyles, HoldTheWholeLookAndNothingOfTheModelOrTheJob) {
    const test::ScratchFolder folder;
    const Settings changed = test::allChanged(test::kAwkwardPath);
    for (const std::string& text :
         {styleToToml("Two\nlines", changed), sceneToToml({.model = "fox.glb"}, changed)}) {
        Settings read;
        applyStyle(read, folder.write("saved.toml", text).string());
        for (const Setting& setting : allSettings()) {
            if (setting.traits.scope == Scope::Preference) continue;
            EXPECT_TRUE(setting.same(read, setting.traits.scope == Scope::Look ? changed : Settings()))
                << setting.key;
        }
        for (const char* key : {"render.technique", "light.azimuth"})
            EXPECT_TRUE(findSetting(key).same(read, changed)) << key;
        for (const char* key : {"part", "surface.mapping", "svg.page", "window.scale", "debug.view"})
            EXPECT_TRUE(findSetting(key).same(read, {})) << key;
    }
}

TEST(SceneTable, ComesBackAsItWasSavedAndNamesItsFaults) {
    const test::ScratchFolder folder;
    const auto file =
        folder.write("a.toml", sceneToToml({"it's \"猴\".glb", "ink", glm::ivec2(30, 20), 2}, {}));
    const SceneTable scene = readSceneTable(file).value_or(SceneTable());
    EXPECT_EQ(scene.model, "it's \"猴\".glb");
    EXPECT_EQ(scene.size, glm::ivec2(30, 20));
    EXPECT_EQ(scene.scale, 2);
    EXPECT_FALSE(readSceneTable(folder.write("a.toml", settingsToToml({}))));

    for (const auto& [entries, cause] : {std::pair("size = [3, 2]", "a.toml:1: [scene] needs a model"),
                                         {"model = 3", "a.toml:2: scene.model takes"},
                                         {"model = 'a'\nsize = [3]", "a.toml:3: scene.size takes"},
                                         {"model = 'a'\nsize = [3, 99999]", "16384"},
                                         {"model = 'a'\nscale = 1.5", "a.toml:3: scene.scale takes"},
                                         {"model = 'a'\nzoom = 2", "a.toml:3: unknown key"}}) {
        folder.write("a.toml", std::string("[scene]\n") + entries);
        EXPECT_THAT([&] { readSceneTable(file); }, ThrowsMessage<UsageError>(HasSubstr(cause)));
    }
}

}  // namespace
}  // namespace tamiss

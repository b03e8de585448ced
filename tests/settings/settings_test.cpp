#include <gmock/gmock.h>

#include <set>

#include "base/error.hpp"
#include "settings/settings_file.hpp"
#include "support/other_values.hpp"
#include "support/scratch_folder.hpp"

namespace tamiss {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::ThrowsMessage;

Settings with(std::string_view key, std::string_view text) {
    Settings settings;
    assign(settings, key, text);
    return settings;
}

Settings fromToml(std::string_view bytes) {
    const test::ScratchFolder folder;
    Settings settings;
    applySettingsFile(settings, folder.write("look.toml", bytes));
    return settings;
}

std::string asUtf16(std::string_view ascii, bool bigEndian) {
    std::string bytes = bigEndian ? "\xFE\xFF" : "\xFF\xFE";
    for (const char c : ascii) bytes += bigEndian ? std::string{'\0', c} : std::string{c, '\0'};
    return bytes;
}

TEST(Catalog, KeysAreUniqueAndEveryValueSurvivesAsText) {
    std::set<std::string_view> keys;
    const Settings changed = test::allChanged(test::kAwkwardPath);
    for (const Setting& setting : allSettings()) {
        EXPECT_TRUE(keys.insert(setting.key).second) << setting.key;
        EXPECT_TRUE(setting.get(changed) != setting.get({})) << setting.key;
        for (const Settings& source : {Settings(), changed})
            EXPECT_TRUE(setting.get(with(setting.key, valueText(setting, source))) == setting.get(source))
                << setting.key;
    }
}

TEST(Catalog, TakesValuesAsPeopleTypeThem) {
    EXPECT_TRUE(with("outline.enabled", " Yes ").outlineEnabled);
    EXPECT_EQ(with("camera.up", "Z").cameraUp, UpAxis::PlusZ);
    EXPECT_EQ(with("ink.color", "#F80").inkColor, Color(0xff8800));
    EXPECT_EQ(with("camera.zoom", "+1e2").cameraZoom, 100);
    EXPECT_EQ(with("svg.pen_width", "OFF").svgPenWidth, std::nullopt);
    EXPECT_EQ(with("compare.techniques", "TAM, rptam").compareTechniques, "tam,rptam");
}

TEST(Catalog, RefusalsNameTheKeyAndWhatItTakes) {
    for (const char* text : {"", "nan", "inf", "1,5", "2px", "0", "1e9"}) {
        EXPECT_THAT([&] { with("camera.zoom", text); },
                    ThrowsMessage<UsageError>(AllOf(HasSubstr("camera.zoom"), HasSubstr("0.05.."))));
    }
    EXPECT_THROW(with("hatch.layers", "2.5"), UsageError);
    EXPECT_THROW(with("ink.color", "#12345"), UsageError);
    for (const char* list : {"tam,", "tam,nope", "tam,tam,tam,tam,tam,tam,tam"})
        EXPECT_THAT([&] { with("compare.techniques", list); },
                    ThrowsMessage<UsageError>(HasSubstr("stroke-map")));
    EXPECT_THAT([] { with("hatch.spaceing", "3"); }, ThrowsMessage<UsageError>(HasSubstr("'hatch.spacing'")));
}

TEST(SettingsFile, RestoresEverySettingWhateverItsText) {
    const Settings changed = test::allChanged(test::kAwkwardPath);
    EXPECT_TRUE(fromToml(settingsToToml(changed)) == changed);

    const test::ScratchFolder folder;
    Settings settings = changed;
    applySettingsFile(settings, folder.write("defaults.toml", settingsToToml({})));
    EXPECT_TRUE(settings == Settings());
}

TEST(SettingsFile, SavesTextThatIsNotUtf8AsAnErrorRatherThanAsAFileThatCannotLoad) {
    EXPECT_THAT([] { settingsToToml(with("stroke.brush", "/caf\xE9.png")); },
                ThrowsMessage<Error>(HasSubstr("stroke.brush")));
}

TEST(SettingsFile, ReadsWhatWindowsEditorsSave) {
    const std::string text = "version = 1\r\n[hatch]\r\nspacing = 7.5\r\n";
    for (const std::string& bytes : {text, "\xEF\xBB\xBF" + text, asUtf16(text, false), asUtf16(text, true),
                                     std::string("version = 1\r[hatch]\rspacing = 7.5\r")})
        EXPECT_TRUE(fromToml(bytes) == with("hatch.spacing", "7.5"));
}

TEST(SettingsFile, ALegacyCodePagePassesInACommentButNotInAValue) {
    EXPECT_EQ(fromToml("# caf\xE9\nversion = '1'\nhatch.spacing = 7").hatchSpacing, 7);
    EXPECT_THAT([] { fromToml("\nstroke.brush = 'caf\xE9.png'"); },
                ThrowsMessage<UsageError>(AllOf(HasSubstr("look.toml:2:"), HasSubstr("UTF-8"))));
}

TEST(SettingsFile, MistakesGiveFileAndLineAndChangeNothing) {
    const test::ScratchFolder folder;
    for (const char* third : {"width = 900", "wdith = 2", "width = ", "width = [1, 2]", "[stroke"}) {
        Settings settings;
        const auto file = folder.write(
            "look.toml", asUtf16(std::string("[stroke]\r\ngap = 3\r\n") + third + "\r\n", false));
        EXPECT_THAT([&] { applySettingsFile(settings, file); },
                    ThrowsMessage<UsageError>(HasSubstr("look.toml:3:")));
        EXPECT_TRUE(settings == Settings()) << third;
    }
    EXPECT_THAT([] { fromToml("version = 2"); }, ThrowsMessage<UsageError>(HasSubstr("version 2")));
}

TEST(SettingsFile, TakesListsAndSaysWhatALikelySlipIs) {
    EXPECT_EQ(fromToml("compare.techniques = ['tam', 'tamiss']").compareTechniques, "tam,tamiss");
    EXPECT_EQ(fromToml("svg.pen_width = 'auto'").svgPenWidth, std::nullopt);
    for (const char* unquoted : {"tone.constant = off", "ink.color = #112233", "gather.mode = dense",
                                 "gather.source = tam", "debug.view = none", "debug.view = ids"})
        EXPECT_THAT([&] { fromToml(unquoted); }, ThrowsMessage<UsageError>(HasSubstr("quotes"))) << unquoted;
    EXPECT_THAT([] { fromToml("stroke.gap: 2"); },
                ThrowsMessage<UsageError>(testing::Not(HasSubstr("quotes"))));
    EXPECT_THAT([] { fromToml("style = 'pencil'"); }, ThrowsMessage<UsageError>(HasSubstr("--style")));
}

TEST(SettingsFile, ImagesLieBesideTheFile) {
    const test::ScratchFolder folder;
    Settings settings;
    applyStyle(settings, folder.write("look.toml", "stroke.brush = 'nib.png'").string());
    EXPECT_EQ(settings.strokeBrush, (folder / "nib.png").string());
}

TEST(Styles, EachHasASummaryAndLeavesNothingBehind) {
    ASSERT_GE(builtInStyles().size(), 2U);
    for (const auto& [name, summary, source] : builtInStyles()) {
        EXPECT_FALSE(summary.empty()) << name;
        Settings style;
        applyStyle(style, name);
        Settings settings = style;
        settings.cameraZoom = 3;
        settings.lightAzimuth = 11;
        settings.strokeGap = 17;
        removeStyle(settings, style);
        Settings expected = with("camera.zoom", "3");
        expected.lightAzimuth = 11;
        EXPECT_TRUE(settings == expected) << name;
    }
    Settings settings;
    EXPECT_THAT([&] { applyStyle(settings, "inkk"); }, ThrowsMessage<UsageError>(HasSubstr("plain")));
}

}  // namespace
}  // namespace tamiss

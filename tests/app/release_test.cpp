// What a release has promised. The files in releases/ are never edited; a new release adds its own.
#include <gmock/gmock.h>

#include "base/text.hpp"
#include "settings/settings_file.hpp"
#include "support/shell.hpp"

namespace tamiss {
namespace {

std::vector<std::filesystem::path> releasedFiles(std::string_view extension) {
    std::vector<std::filesystem::path> files;
    for (const auto& entry : std::filesystem::directory_iterator(TAMISS_SOURCE_DIR "/tests/app/releases")) {
        if (entry.path().extension() == extension) files.push_back(entry.path());
    }
    EXPECT_FALSE(files.empty());
    return files;
}

TEST(Releases, SavedSettingsOpenWhole) {
    for (const std::filesystem::path& file : releasedFiles(".toml")) {
        Settings settings;
        applySettingsFile(settings, file);
        const std::string savedAgain = settingsToToml(settings);
        const std::string saved = readFile(file, 1 << 20);
        for (const std::string_view line : split(saved, '\n'))
            EXPECT_THAT(split(savedAgain, '\n'), testing::Contains(line)) << file;
    }
}

TEST(Releases, ScriptsStillWork) {
    for (const std::filesystem::path& file : releasedFiles(".sh"))
        test::Shell().must("sh -eux " + quotedArgument(file.string()));
}

}  // namespace
}  // namespace tamiss

#include <gmock/gmock.h>

#include <fstream>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "support/scratch_folder.hpp"

namespace tamiss {
namespace {

using namespace std::string_literals;
using testing::AllOf;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Text, EveryEncodingDecodesToTheSameUtf8) {
    const std::string expected = "a\xC3\xA9\xF0\x9F\x96\x8B";  // a, e acute, fountain pen
    EXPECT_EQ(decodeText(expected), expected);
    EXPECT_EQ(decodeText("\xEF\xBB\xBF" + expected), expected);
    EXPECT_EQ(decodeText("\xFF\xFE\x61\x00\xE9\x00\x3D\xD8\x8B\xDD"s), expected);
    EXPECT_EQ(decodeText("\xFE\xFF\x00\x61\x00\xE9\xD8\x3D\xDD\x8B"s), expected);
    EXPECT_EQ(decodeText("\x61\x00\xE9\x00\x3D\xD8\x8B\xDD"s), expected);
    EXPECT_EQ(decodeText("\xFF\xFE\x00\x00\x61\x00\x00\x00\xE9\x00\x00\x00\x8B\xF5\x01\x00"s), expected);
}

TEST(Text, NearestWordMendsSlipsAndMissingGroups) {
    const std::vector<std::string_view> keys{"camera.zoom", "camera.up", "tone.constant"};
    EXPECT_EQ(nearestWord("camra.zom", keys), "camera.zoom");
    EXPECT_EQ(nearestWord("Constant", keys), "tone.constant");
}

TEST(Files, WritingReplacesTheFileAndLeavesNoDraft) {
    const test::ScratchFolder folder;
    folder.write("a.txt", "old");
    folder.write("a.txt", "new");
    EXPECT_EQ(folder.read("a.txt"), "new");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

TEST(Files, WritingGoesThroughALink) {
    const test::ScratchFolder folder;
    std::filesystem::create_symlink(folder.write("target", "old"), folder / "link");
    folder.write("link", "new");
    EXPECT_EQ(folder.read("target"), "new");
    std::filesystem::create_symlink("unmade", folder / "dangling");
    folder.write("dangling", "first");
    EXPECT_EQ(folder.read("unmade"), "first");
}

TEST(Files, WritingKeepsThePermissions) {
    using std::filesystem::perms;
    const test::ScratchFolder folder;
    std::filesystem::permissions(folder.write("own", "old"), perms::owner_all);
    EXPECT_EQ(std::filesystem::status(folder.write("own", "new")).permissions(), perms::owner_all);
}

TEST(Files, AProtectedFileIsNotReplaced) {
    const test::ScratchFolder folder;
    const std::filesystem::path file = folder.write("kept", "old");
    std::filesystem::permissions(file, std::filesystem::perms::owner_read);
    if (std::ofstream(file, std::ios::app)) GTEST_SKIP() << "this user may write to any file";
    EXPECT_THROW(checkWritable(file), Error);
    EXPECT_THROW(writeFile(file, "new"), Error);
    EXPECT_EQ(folder.read("kept"), "old");
}

TEST(Files, ErrorsNameTheFileAndTheCause) {
    const test::ScratchFolder folder;
    EXPECT_THAT([&] { folder.write("missing/a.png", "x"); },
                ThrowsMessage<Error>(AllOf(HasSubstr("missing/a.png"), HasSubstr("No such file"))));
    EXPECT_THAT([&] { readFile(folder.write("big", "12345"), 4); },
                ThrowsMessage<Error>(AllOf(HasSubstr("big"), HasSubstr("over the limit"))));
}

}  // namespace
}  // namespace tamiss

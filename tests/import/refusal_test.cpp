// Bad input ends in one line that names the file and the cause.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "import/fixtures.hpp"
#include "support/scratch_folder.hpp"

namespace tamiss::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::ThrowsMessage;

/// Formats whose end is known from their start, so that every truncation shows.
std::vector<std::pair<std::string, std::string>> closedFiles() {
    const Shape shape = block(true);
    return {
        {"a.ply", toBinaryPly(shape)},
        {"a.stl", toBinaryStl(shape)},
        {"a.3ds", to3ds(shape)},
        {"a.dae", toCollada(shape)},
        {"a.dxf", toDxf(shape)},
        {"a.3mf", toZip({{"3D/3dmodel.model", to3mfModel(to3mfObject(shape), R"(<item objectid="1"/>)")}})}};
}

TEST(ImportRefusal, MissingFileAndFolder) {
    const ScratchFolder folder;
    EXPECT_THAT([&] { importScene(folder / "absent.obj", {}); },
                ThrowsMessage<Error>(AllOf(HasSubstr("absent.obj"), HasSubstr("cannot read"))));
    EXPECT_THAT([&] { importScene(folder.path(), {}); },
                ThrowsMessage<Error>(AllOf(HasSubstr(folder.path().string()), HasSubstr("cannot read"))));
}

TEST(ImportRefusal, EmptyFile) {
    for (const char* name : {"a.obj", "a.stl", "a.ply", "a.glb", "a.fbx", "a.x", "a"}) {
        EXPECT_TRUE(isRefused(name, "", "empty"));
        EXPECT_TRUE(isRefused(name, "\xEF\xBB\xBF \r\n", "empty"));
    }
}

TEST(ImportRefusal, NotAModel) {
    EXPECT_TRUE(isRefused("a.doc", "Dear Sir,\n", "unknown format"));
    EXPECT_TRUE(isRefused("a.obj", "<html>Not found</html>\n", "no vertices"));
    EXPECT_TRUE(isRefused("a.dae", "<html>Not found</html>\n", "not Collada"));
    EXPECT_TRUE(isRefused("a.glb", "version https://git-lfs.github.com/spec/v1\n", "Git LFS"));
}

TEST(ImportRefusal, PointCloud) {
    const Shape cloud{block().positions, {}};
    EXPECT_TRUE(isRefused("a.obj", toObj(cloud), "point cloud"));
    EXPECT_TRUE(isRefused("a.off", toOff(cloud), "point cloud"));
    EXPECT_TRUE(isRefused("a.ply", toBinaryPly(cloud), "point cloud"));
}

TEST(ImportRefusal, NothingToDraw) {
    EXPECT_TRUE(isRefused("a.obj", "v nan 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", "no triangle has finite"));
    EXPECT_TRUE(isRefused("a.obj", "v 0 0 0\nv 1 0 0\nv 2 0 0\nf 1 2 3\n", "no triangle has an area"));
    EXPECT_TRUE(isRefused("a.dae", toCollada(block(), "<node/>"), "no triangles"));
}

TEST(ImportRefusal, BadNumberOrIndex) {
    EXPECT_TRUE(isRefused("a.obj", "v 0 0 0\r\n\r\nv 1,234.5 0 0\r\nv 0 0 1\r\n",
                          "line 3: \"1,234.5\" is not a number"));
    EXPECT_TRUE(isRefused("a.ply", replaced(toTextPly(block()), "\n2 1 0", "\n2 x 0"), "line 11: \"x\""));
    EXPECT_TRUE(isRefused("a.obj", toObj(block()) + "f 1 2 0\n", "names no vertex"));
    EXPECT_TRUE(isRefused("a.obj", toObj(block()) + "f 1 2 13\n", "face 9 refers to a vertex"));
    EXPECT_TRUE(isRefused("a.off", replaced(toOff(block()), "\n6 0", "\n6 -5"), "face 1 refers to a vertex"));
}

TEST(ImportRefusal, TruncatedText) {
    const auto cutShort = [](const std::string& text, size_t by) { return text.substr(0, text.size() - by); };
    EXPECT_TRUE(isRefused("a.obj", toObj(block()) + "f 1 2", "truncated"));
    EXPECT_TRUE(isRefused("a.off", cutShort(toOff(block()), 30), "truncated"));
    EXPECT_TRUE(isRefused("a.ply", cutShort(toTextPly(block()), 30), "truncated"));
    EXPECT_TRUE(isRefused("a.stl", cutShort(toTextStl(block(true)), 40), "truncated"));
    EXPECT_TRUE(isRefused("a.fbx", cutShort(toTextFbx(block()), 10), "truncated"));
}

TEST(ImportRefusal, EveryTruncationOfAClosedFormat) {
    for (const auto& [name, whole] : closedFiles()) {
        // The last few bytes may be white space, or the zeros that end a zip archive.
        for (size_t size = 0; size + 4 < whole.size(); ++size) {
            ASSERT_TRUE(isRefused(name, whole.substr(0, size), "")) << size;
        }
    }
}

TEST(ImportRefusal, SmallFileThatClaimsToBeHuge) {
    const std::string ply = toBinaryPly(block());
    EXPECT_TRUE(isRefused("a.off", "OFF\n3 999999999999 0\n", "20000000 triangles"));
    EXPECT_TRUE(isRefused("a.ply", replaced(ply, "vertex 12", "vertex 4000000000"), "60000000 vertices"));
    EXPECT_TRUE(isRefused("a.ply", replaced(ply, "vertex 12", "vertex 50000000"), "truncated"));
    EXPECT_TRUE(isRefused("a.stl", toBinaryStl(block(true)).replace(80, 4, 4, '\xFF'), "claims 4294967295"));
}

RC_GTEST_PROP(ImportRefusal, ADamagedByteGivesASceneOrAnError, ()) {
    auto [name, bytes] = closedFiles()[*rc::gen::resize(100, rc::gen::inRange(0, 6))];
    bytes[*rc::gen::resize(100, rc::gen::inRange<size_t>(0, bytes.size()))] =
        *rc::gen::resize(100, rc::gen::arbitrary<char>());
    try {
        RC_ASSERT(measure(importScene(name, bytes, {})).triangles > 0U);
    } catch (const Error& error) {
        RC_ASSERT(std::string_view(error.what()).starts_with(name));
    }
}

}  // namespace
}  // namespace tamiss::test

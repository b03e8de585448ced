// The plain formats as exporters and editors save them.
#include <fmt/format.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "import/fixtures.hpp"
#include "support/scratch_folder.hpp"

namespace tamiss::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

struct TextFormat {
    std::string extension;
    std::string (*write)(const Shape&);

    std::string text(double unit = 1.0, const glm::dvec3& offset = glm::dvec3(0.0)) const {
        return write(block(extension == "stl", unit, offset));
    }
    testing::AssertionResult givesBlock(const std::string& bytes) const {
        return isBlock(load("block." + extension, bytes));
    }
};

std::ostream& operator<<(std::ostream& stream, const TextFormat& format) {
    return stream << format.extension;
}

std::string widened(std::string_view ascii, size_t unitSize, bool bigEndian) {
    std::string wide(ascii.size() * unitSize, '\0');
    for (size_t i = 0; i < ascii.size(); ++i) wide[i * unitSize + (bigEndian ? unitSize - 1 : 0)] = ascii[i];
    return wide;
}

class ImportAnyText : public testing::TestWithParam<TextFormat> {};
class ImportPlainText : public ImportAnyText {};

const std::vector<TextFormat> kPlainFormats{
    {"obj", toObj}, {"off", toOff}, {"ply", toTextPly}, {"stl", toTextStl}};
INSTANTIATE_TEST_SUITE_P(Plain, ImportPlainText, testing::ValuesIn(kPlainFormats));
INSTANTIATE_TEST_SUITE_P(Plain, ImportAnyText, testing::ValuesIn(kPlainFormats));
INSTANTIATE_TEST_SUITE_P(
    Scenes, ImportAnyText,
    testing::Values(TextFormat{"dae", [](const Shape& shape) { return toCollada(shape); }},
                    TextFormat{"fbx", [](const Shape& shape) { return toTextFbx(shape); }}));

TEST_P(ImportAnyText, ReadsEveryEncoding) {
    const TextFormat& format = GetParam();
    EXPECT_TRUE(format.givesBlock(format.text()));
    EXPECT_TRUE(format.givesBlock("\xEF\xBB\xBF" + format.text()));
    EXPECT_TRUE(format.givesBlock("\xFF\xFE" + widened(format.text(), 2, false)));
    EXPECT_TRUE(format.givesBlock("\xFE\xFF" + widened(format.text(), 2, true)));
    EXPECT_TRUE(format.givesBlock(widened(format.text(), 2, false)));
    EXPECT_TRUE(format.givesBlock(widened(format.text(), 4, true)));
}

TEST_P(ImportAnyText, ReadsEveryLineEndingAndSpace) {
    const TextFormat& format = GetParam();
    for (const char* ending : {"\r\n", "\r", "\r\r\n", "\n\n", " \t\n", "\n  ", "\n\t"}) {
        EXPECT_TRUE(format.givesBlock(replaced(format.text(), "\n", ending))) << ending;
    }
    for (const char* space : {"\t", "   ", "\xC2\xA0", "\xA0"}) {
        EXPECT_TRUE(format.givesBlock(replaced(format.text(), " ", space))) << space;
    }
}

TEST_P(ImportAnyText, IgnoresPadding) {
    const TextFormat& format = GetParam();
    const std::string text = format.text();
    EXPECT_TRUE(format.givesBlock("\n \n" + text));
    EXPECT_TRUE(format.givesBlock(text + std::string(500, '\0')));
    EXPECT_TRUE(format.givesBlock(text + "\x1A"));
    EXPECT_TRUE(format.givesBlock(text.substr(0, text.size() - 1)));
}

TEST_P(ImportAnyText, ReadsAnyUnit) {
    for (const double unit : {1e-30, 1e-6, 1e30})
        EXPECT_TRUE(GetParam().givesBlock(GetParam().text(unit))) << unit;
}

TEST_P(ImportAnyText, FindsTheFormatWhateverTheExtension) {
    EXPECT_TRUE(isBlock(load("block", GetParam().text())));
    EXPECT_TRUE(isBlock(load("block.txt", GetParam().text())));
}

TEST_P(ImportPlainText, ReadsUnitsBeyondFloat32) {
    for (const double unit : {1e-200, 1e200})
        EXPECT_TRUE(GetParam().givesBlock(GetParam().text(unit))) << unit;
}

TEST_P(ImportPlainText, KeepsDetailFarFromTheOrigin) {
    EXPECT_TRUE(GetParam().givesBlock(GetParam().text(0.01, {651234.567, -5432109.876, 120.0})));
}

TEST_P(ImportPlainText, ReadsCapitals) {
    std::string text = GetParam().text();
    for (char& c : text) c = static_cast<char>(std::toupper(c));
    EXPECT_TRUE(GetParam().givesBlock(text));
}

TEST_P(ImportPlainText, ReadsEveryFormOfNumber) {
    const TextFormat& format = GetParam();
    const std::string text = format.text(1.0, {-5.0, -0.5, 0.5});
    for (const char* half :
         {" .5", " +0.5", " 0,5", " 5E-1", " 5.D-001", " 0.50000000000000000000000000001", " 0.5,"}) {
        EXPECT_TRUE(format.givesBlock(replaced(text, " 0.5", half))) << half;
    }
    EXPECT_TRUE(format.givesBlock(replaced(text, "-", "\xE2\x88\x92")));
}

TEST_P(ImportPlainText, IgnoresComments) {
    const TextFormat& format = GetParam();
    EXPECT_TRUE(format.givesBlock(replaced(format.text(), "\n", "\n# in C:\\caf\xE9\\\n")));
    EXPECT_TRUE(format.givesBlock(replaced(format.text(), "\n", " # 1 2 3\n")));
}

RC_GTEST_PROP(ImportObj, GivesTheSameBlockAtAnySizeAndPlace, ()) {
    const double unit = std::pow(10.0, *rc::gen::inRange(-30, 31));
    const auto place = rc::gen::inRange(-1'000'000'000, 1'000'000'000);
    const glm::dvec3 offset(*place, *place, *place);
    RC_ASSERT(static_cast<bool>(isBlock(load("a.obj", toObj(block(false, unit, offset * unit))))));
}

TEST(ImportObj, JoinsContinuedLines) {
    EXPECT_TRUE(isBlock(load("a.obj", replaced(toObj(block()), " 2", " \\\r\n2"))));
    EXPECT_TRUE(isBlock(load("a.obj", replaced(toObj(block()), " 2", "\\\n 2"))));
}

TEST(ImportObj, PointsLinesAndUnusedVerticesChangeNothing) {
    const std::string far = toObj(block(false, 0.01, glm::dvec3(5e6)));
    EXPECT_TRUE(isBlock(load("a.obj", far + "v 0 0 0\nv 1e300 9 9\nl 1 13 14\nf 1 13\np 13\n")));
}

TEST(ImportObj, AFarStrayCostsTheSubjectNoDetail) {
    const std::string text = toObj(block(true)) + "v 1e9 1e9 1e9\nf 1 2 13\n";
    std::vector<glm::dvec3> corners = cornersInFile(load("a.obj", text));
    corners.resize(corners.size() - 3);
    EXPECT_TRUE(areNear(corners, cornersInFile(load("a.obj", toObj(block(true))))));
}

TEST(ImportObj, GivesEachCornerItsOwnUv) {
    const Scene scene = load("a.obj",
                             "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt .5 .25\n"
                             "f 1/1/1 2/2/1 3/3/1\nf -4/-1 -2/-2 -1/-3\n");
    const Mesh& mesh = scene.meshes.at(0);
    std::vector<glm::vec2> uvs;
    for (const Triangle& t : mesh.triangles)
        uvs.insert(uvs.end(),
                   {mesh.uvSets.at(0).at(t.x), mesh.uvSets.at(0).at(t.y), mesh.uvSets.at(0).at(t.z)});
    EXPECT_TRUE(uvs == (std::vector<glm::vec2>{{0, 0}, {1, 0}, {1, 1}, {0.5, 0.25}, {1, 1}, {1, 0}}));
    EXPECT_NEAR(measure(scene).area, 1.0, 1e-6);
}

TEST(ImportObj, GoesWithoutUvsThatAreNumberedButAbsent) {
    EXPECT_TRUE(load("a.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nf 1/1 2/2 3/3\n").meshes.at(0).uvSets.empty());
}

TEST(ImportObj, DropsTrianglesThatAreNotFinite) {
    for (const char* number : {"nan", "-inf", "1.#QNAN", "-nan(ind)", "1e999"}) {
        const std::string text =
            toObj(block()) + fmt::format("v {} 0 0\nv 90 90 90\nf 1 13 14\nf 2 13 14\n", number);
        EXPECT_THAT(warningsOf("a.obj", text), ElementsAre(HasSubstr("a.obj: left out 2 triangles")));
        EXPECT_TRUE(isBlock(importScene("a.obj", text, {})));
    }
}

TEST(ImportObj, NamesMissingMaterialFilesInOneLine) {
    const ScratchFolder folder;
    std::string library = "newmtl wood\nmap_Kd -s 2 2 2 C:\\Work\\Oak Grain.PNG\n";
    for (int i = 0; i < 100; ++i) library += fmt::format("newmtl m{0}\nmap_Kd t{0}.png\n", i);
    folder.write("My Woods.mtl", library);
    folder.write("oak grain.png", "");
    std::vector<std::string> warnings;
    const auto path = folder.write("a.obj", "mtllib my woods.mtl\nmtllib absent.mtl\n" + toObj(block()));
    EXPECT_TRUE(
        isBlock(importScene(path, [&](std::string_view warning) { warnings.emplace_back(warning); })));
    EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("a.obj"), HasSubstr("absent.mtl and 100 more"))));
}

TEST(ImportObj, OpensAPathInAnyCaseAndScript) {
    const ScratchFolder folder;
    EXPECT_TRUE(isBlock(importScene(folder.write(" \xE9\xA6\xAC 100%20.OBJ", toObj(block())), {})));
}

TEST(ImportOff, ReadsEveryFormOfHeader) {
    for (const char* keyword : {"OFF ", "OFF", "", "COFF\n"}) {
        EXPECT_TRUE(isBlock(load("a.off", replaced(toOff(block()), "OFF\n", keyword)))) << keyword;
    }
}

TEST(ImportPly, ReadsDoublesOfEitherByteOrderFarFromTheOrigin) {
    const Shape far = block(false, 0.01, {651234.567, 5432109.876, 120.0});
    EXPECT_TRUE(isBlock(load("a.ply", toBinaryPly(far, false))));
    EXPECT_TRUE(isBlock(load("a.ply", toBinaryPly(far, true) + "\n")));
}

TEST(ImportPly, KeepsDataThatLooksLikeALineEnding) {
    std::string ply = toBinaryPly(block());
    const size_t data = ply.find("end_header\n") + 11;
    for (const char lowestByte : {'\n', '\r', ' '}) {
        ply[data] = lowestByte;
        EXPECT_TRUE(isBlock(load("a.ply", ply)));
        EXPECT_TRUE(isBlock(load("a.ply", replaced(ply.substr(0, data), "\n", "\r\n") + ply.substr(data))));
    }
}

TEST(ImportPly, ReadsStripsAndUvsAndSkipsOtherElements) {
    const Scene scene =
        load("a.ply",
             "ply\nformat ascii 1.0\ncomment not binary_big_endian\nelement camera 1\nproperty float x\n"
             "element vertex 4\nproperty float x\nproperty float y\nproperty float z\n"
             "property float s\nproperty float t\nproperty uchar red\n"
             "element tristrips 1\nproperty list int int vertex_indices\nend_header\n"
             "7\n0 0 0 0 0 9\n1 0 0 1 0\n0 1 0 0 1 9\n1 1 0 1 1 9\n5 0 1 2 3 -1\n");
    const Mesh& mesh = scene.meshes.at(0);
    EXPECT_TRUE(mesh.triangles == (std::vector<Triangle>{{0, 1, 2}, {2, 1, 3}}));
    for (size_t i = 0; i < 4; ++i)
        EXPECT_TRUE(isNear({mesh.uvSets.at(0).at(i) - 0.5F, 0.0F}, mesh.positions.at(i)));
}

TEST(ImportStl, TellsBinaryFromTextByContent) {
    const std::string stl = toBinaryStl(block(true));
    const std::string namedSolid = "solid" + std::string(75, ' ') + stl.substr(80);
    EXPECT_TRUE(isBlock(load("a.stl", stl)));
    EXPECT_TRUE(isBlock(load("a.obj", stl)));
    EXPECT_TRUE(isBlock(load("a.stl", namedSolid)));
    EXPECT_TRUE(isBlock(load("a.stl", namedSolid + "\n")));
    EXPECT_TRUE(isBlock(load("a.stl", namedSolid + std::string(400, '\0'))));
}

TEST(ImportStl, CountsTrianglesThatTheHeaderDoesNot) {
    EXPECT_TRUE(isBlock(load("a.stl", toBinaryStl(block(true)).replace(80, 4, 4, '\0'))));
}

TEST(ImportStl, ReadsAnyNameAndLayoutOfText) {
    const std::string text = toTextStl(block(true));
    EXPECT_TRUE(isBlock(load("a.stl", replaced(text, "\nfacet", "\n  facet"))));
    EXPECT_TRUE(isBlock(load("a.stl", replaced(text, "block", "facet vertex"))));
    EXPECT_TRUE(isBlock(load("a.stl", replaced(text, "\n", " "))));
    EXPECT_THAT(warningsOf("a.stl", replaced(text, "endsolid block", "")),
                ElementsAre(HasSubstr("endsolid")));
}

}  // namespace
}  // namespace tamiss::test

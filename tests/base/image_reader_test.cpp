#include "base/image_reader.hpp"

#include <gmock/gmock.h>

#include "base/error.hpp"
#include "support/png_bytes.hpp"
#include "support/scratch_folder.hpp"

namespace tamiss {
namespace {

using namespace std::string_literals;
using test::pngBytes;
using test::PngColor;

void expectGreys(const GreyImage& image, const std::vector<float>& greys, float tolerance = 1e-6F) {
    EXPECT_THAT(image.pixels, testing::Pointwise(testing::FloatNear(tolerance), greys));
}

GreyImage decoded(const std::string& bytes) {
    return decodeGreyImage("picture", bytes);
}

std::string refusalOf(const std::filesystem::path& path) {
    try {
        readGreyImage(path);
    } catch (const Error& error) {
        return error.what();
    }
    return "accepted";
}

/// Grey, with the bottom row first.
std::string tgaBytes(char width, char height, const std::string& pixels) {
    return "\0\0\3\0\0\0\0\0\0\0\0\0"s + std::string{width, 0, height, 0, 8, 0} + pixels;
}

/// One pixel wide and two high: black, then white.
std::string bmpBytes(const std::string& height) {
    return "BM\x3E\0\0\0\0\0\0\0\x36\0\0\0\x28\0\0\0\1\0\0\0"s + height + "\1\0\x18\0"s +
           std::string(24, '\0') + "\0\0\0\0\xFF\xFF\xFF\0"s;
}

TEST(ImageReader, ReadsGreyOfAnySizeWithTheTopRowFirst) {
    const test::ScratchFolder folder;
    const GreyImage image = readGreyImage(
        folder.write("a.png", pngBytes({3, 2}, PngColor::Grey, 8, {"\0\x33\x66"s, "\x99\xCC\xFF"})));
    EXPECT_EQ(image.size, glm::ivec2(3, 2));
    expectGreys(image, {0, 0.2F, 0.4F, 0.6F, 0.8F, 1});
    expectGreys(decoded(tgaBytes(1, 2, "\x33\xCC")), {0.8F, 0.2F});
    expectGreys(decoded(bmpBytes("\2\0\0\0"s)), {1, 0});
    expectGreys(decoded(bmpBytes("\xFE\xFF\xFF\xFF")), {0, 1});
}

TEST(ImageReader, KeepsAllSixteenBitsAndWidensOne) {
    expectGreys(decoded(pngBytes({2, 1}, PngColor::Grey, 16, {"\x80\x00\x80\x01"s})),
                {32768 / 65535.0F, 32769 / 65535.0F});
    expectGreys(decoded(pngBytes({3, 1}, PngColor::Grey, 1, {"\xA0"})), {1, 0, 1});
}

TEST(ImageReader, TurnsColourIntoLuma) {
    expectGreys(decoded(pngBytes({4, 1}, PngColor::Rgb, 8, {"\xFF\0\0\0\xFF\0\0\0\xFF\xFF\xFF\xFF"s})),
                {0.299F, 0.587F, 0.114F, 1}, 0.006F);
}

TEST(ImageReader, LaysAlphaOverWhite) {
    expectGreys(decoded(pngBytes({3, 1}, PngColor::GreyAlpha, 8, {"\0\0\0\x33\0\xFF"s})), {1, 0.8F, 0});
    expectGreys(decoded(pngBytes({1, 1}, PngColor::Rgba, 16, {"\0\0\0\0\0\0\xCC\xCC"s})), {0.2F});
}

TEST(ImageReader, NamesTheFileAndTheCauseOfARefusal) {
    const std::string good = pngBytes(GreyImage({40, 40}, 0.5F));
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", "is empty"},
        {"a list of things to buy", "not a readable"},
        {"P5 1 1 65535\n\x80\x01", "not a readable"},
        {good.substr(0, good.size() / 2), "cut short"},
        {tgaBytes(100, 100, std::string(9990, 'x')), "cut short"},
        {bmpBytes("\3\0\0\0"s), "cut short"},
        {pngBytes({9, 9}, PngColor::Grey, 8, {"short"}), "damaged"},
        {pngBytes({0, 1}, PngColor::Grey, 8, {}), "no pixels"},
        {pngBytes({8193, 1}, PngColor::Grey, 8, {}), "8193x1; the limit is 8192"},
        {pngBytes({90000, 90000}, PngColor::Rgba, 8, {}), "90000x90000; the limit is 8192"},
        {bmpBytes("\0\0\xFF\xFF"s), "1x65536; the limit is 8192"}};
    const test::ScratchFolder folder;
    for (const auto& [bytes, cause] : cases) {
        EXPECT_THAT(refusalOf(folder.write("bad.png", bytes)),
                    testing::AllOf(testing::HasSubstr("bad.png: "), testing::HasSubstr(cause)));
    }
    EXPECT_THAT(refusalOf(folder / "missing.png"), testing::HasSubstr("missing.png: cannot read"));
    EXPECT_THAT(refusalOf(folder.path()), testing::HasSubstr("cannot read"));
}

TEST(ImageReader, TakesTheLongestSideAllowed) {
    EXPECT_EQ(decoded(pngBytes(GreyImage({kLongestImageSide, 1}))).size.x, kLongestImageSide);
}

TEST(ImageReader, ResizingWrapsOnlyWhenTheImageTiles) {
    GreyImage image({2, 1});
    image.pixels = {0, 1};
    expectGreys(resized(image, {4, 1}), {0, 0.25F, 0.75F, 1});
    expectGreys(resized(image, {4, 1}, true), {0.25F, 0.25F, 0.75F, 0.75F});
}

TEST(ImageReader, ResizingKeepsAFlatGreyAtEveryRatio) {
    for (int from = 1; from <= 200; ++from) {
        for (const int to : {1, 7, 32, 128}) {
            const GreyImage image = resized(GreyImage({from, 3}, 0.25F), {to, 2}, from % 2 == 0);
            ASSERT_EQ(image.size, glm::ivec2(to, 2));
            const auto [darkest, lightest] = std::ranges::minmax(image.pixels);
            ASSERT_NEAR(darkest, 0.25F, 1e-6F) << from << " to " << to;
            ASSERT_NEAR(lightest, 0.25F, 1e-6F) << from << " to " << to;
        }
    }
}

}  // namespace
}  // namespace tamiss

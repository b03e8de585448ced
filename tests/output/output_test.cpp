#include <gmock/gmock.h>

#include <numbers>
#include <random>

#include "base/image_reader.hpp"
#include "output/art_svg.hpp"
#include "output/drawings.hpp"
#include "output/image_file.hpp"
#include "output/label.hpp"
#include "output/process.hpp"
#include "output/stroke_json.hpp"
#include "support/scratch_folder.hpp"
#include "support/svg_paths.hpp"

namespace tamiss {
namespace {

using test::bar;
using test::colouredDrawing;
using test::Path;
using testing::HasSubstr;
using testing::Not;

constexpr float kPi = std::numbers::pi_v<float>;

float areaOf(const Path& path) {
    double twice = 0;
    for (size_t i = 0; i < path.size(); ++i) {
        const glm::dvec2 a = path[i];
        const glm::dvec2 b = path[(i + 1) % path.size()];
        twice += a.x * b.y - a.y * b.x;
    }
    return std::abs(twice) / 2;
}

float distanceTo(const Path& path, glm::vec2 point) {
    float nearest = INFINITY;
    for (size_t i = 1; i < path.size(); ++i) {
        const glm::vec2 edge = path[i] - path[i - 1];
        const float share =
            glm::clamp(glm::dot(point - path[i - 1], edge) / (glm::dot(edge, edge) + 1e-12F), 0.0F, 1.0F);
        nearest = std::min(nearest, glm::distance(point, path[i - 1] + share * edge));
    }
    return nearest;
}

TEST(Beziers, FollowACircleWithFewCurves) {
    Polyline circle;
    for (int i = 0; i <= 200; ++i)
        circle.push_back(5000.0F + 100.0F * glm::vec2(std::cos(i * kPi / 100), std::sin(i * kPi / 100)));
    const Path controls = fitBeziers(circle, 0.1F);
    EXPECT_LE(controls.size(), 1U + 3 * 10);
    for (const glm::vec2 point : test::flattened(controls))
        EXPECT_NEAR(glm::distance(point, glm::vec2(5000)), 100, 0.12);
}

TEST(Beziers, StayNearAnyPolylineAndKeepItsEnds) {
    std::mt19937 random(1);
    std::uniform_real_distribution<float> unit(-1, 1);
    for (int trial = 0; trial < 200; ++trial) {
        Polyline line{{0, 0}};
        float heading = 0;
        for (int i = 0; i <= trial % 20; ++i) {
            heading += unit(random) * (trial % 2 == 0 ? 0.2F : 3.0F);
            line.push_back(line.back() +
                           std::pow(20.0F, unit(random)) * glm::vec2(std::cos(heading), std::sin(heading)));
        }
        const Path curve = test::flattened(fitBeziers(line, 0.1F));
        EXPECT_LT(glm::distance(curve.back(), line.back()), 0.011);
        float worst = 0;
        for (const glm::vec2 point : curve) worst = std::max(worst, distanceTo(line, point));
        for (const glm::vec2 point : line) worst = std::max(worst, distanceTo(curve, point));
        EXPECT_LT(worst, 0.25) << trial;
    }
    EXPECT_TRUE(fitBeziers({{1, 1}, {1, 1}}, 0.1F).empty());
}

TEST(ArtSvg, ShapesHaveTheStrokesAreaAndStopAtThePage) {
    DrawnStroke wedge = bar({10, 50}, {90, 50}, 0);
    for (StrokePoint& point : wedge.points) point.width = (point.position.x - 10) / 10;
    const std::string svg =
        encodeArtSvg({{100, 100},
                      {bar({10, 20}, {90, 20}, 3, 0.5F), wedge, bar({-50, 70}, {150, 70}, 4),
                       bar({0, 100}, {100, 100}, 4), bar({-30, 5}, {-10, 5}, 4)}},
                     {});
    const std::vector<Path> paths = test::pathsOf(svg);
    ASSERT_EQ(paths.size(), 4U);
    EXPECT_NEAR(areaOf(paths[0]), 80 * 3, 1);
    EXPECT_NEAR(areaOf(paths[1]), 80 * 8 / 2.0, 2);
    EXPECT_NEAR(areaOf(paths[2]), 100 * 4, 1);
    EXPECT_NEAR(areaOf(paths[3]), 100 * 2, 1);
    EXPECT_TRUE(test::allWithin(paths, {0, 0}, {100, 100}));
    EXPECT_THAT(svg, HasSubstr("fill-opacity=\"0.50\""));
    EXPECT_THAT(svg, Not(HasSubstr("<rect")));
}

TEST(ArtSvg, StrokesKeepTheirColoursAndHiddenLinesHaveALayer) {
    EXPECT_THAT(encodeArtSvg(colouredDrawing(), {}),
                testing::ContainsRegex(
                    R"("1 hatch" fill="#ff0000">.<path d="[^"]*"/>.<path d="[^"]*" fill="#0000ff"/>)"
                    R"(.*"5 outlines" fill="#008000">.*"6 hidden" fill="#000000">.<path)"));
}

TEST(Json, GivesEachStrokesColourAndWhetherAnOutlineIsHidden) {
    EXPECT_THAT(encodeJson(colouredDrawing()),
                testing::ContainsRegex(
                    R"("color":"#ff0000","part":""\}.*"color":"#0000ff","part":""\}.*)"
                    R"("color":"#008000","part":"","line":"contour","hidden":false.*"hidden":true)"));
}

TEST(ArtSvg, ATitleStaysText) {
    const std::string svg = encodeArtSvg({{10, 10}, {}}, {.title = "</title>&\x01\xFF\xED\xA0\x80\xC3\xA9"});
    EXPECT_THAT(svg, HasSubstr("<title>&#60;/title&#62;&#38;\uFFFD\uFFFD\uFFFD\u00E9</title>"));
}

TEST(Png, KeepsEveryPixelAndHasAlphaOnlyWhenNeeded) {
    constexpr size_t kColorTypeAt = 25;
    Image image({37, 5});
    for (size_t i = 0; i < image.pixels.size(); ++i) image.pixels[i] = glm::u8vec4(i, i, i, 255);
    EXPECT_EQ(encodePng(image)[kColorTypeAt], 2);
    const GreyImage read = decodeGreyImage("test", encodePng(image));
    ASSERT_EQ(read.size, image.size);
    for (size_t i = 0; i < read.pixels.size(); ++i) EXPECT_NEAR(read.pixels[i] * 255, i, 0.01);

    image.pixels[0].a = 0;
    EXPECT_EQ(encodePng(image)[kColorTypeAt], 6);
    EXPECT_EQ(decodeGreyImage("test", encodePng(image)).pixels[0], 1);
}

TEST(Label, IsCentredAndShrinksToFit) {
    for (const int width : {180, 30}) {
        Image image({200, 60}, glm::u8vec4(0));
        drawLabel(image, {{100 - width / 2, 10}, {width, 40}}, "HIHIH", 30, {255, 0, 0, 255});
        glm::ivec2 low(200);
        glm::ivec2 high(0);
        for (int i = 0; i < 200 * 60; ++i) {
            if (image.pixels[i].a == 0) continue;
            EXPECT_EQ(image.pixels[i].r, 255);
            low = glm::min(low, {i % 200, i / 200});
            high = glm::max(high, {i % 200 + 1, i / 200 + 1});
        }
        EXPECT_LE(glm::distance(glm::vec2(low + high) / 2.0F, glm::vec2(100, 30)), 1.5);
        EXPECT_THAT(high.x - low.x, testing::AllOf(testing::Gt(20), testing::Le(width)));
    }
}

TEST(Process, PassesArgumentsAndInputUnchanged) {
    const test::ScratchFolder folder;
    const std::string name = (folder / "a b; $(c) 'd' \"e\"").string();
    Process tee({"tee", name}, folder / "log");
    EXPECT_TRUE(tee.write("input"));
    EXPECT_TRUE(tee.finish());
    EXPECT_EQ(readFile(name, 100), "input");
    EXPECT_EQ(folder.read("log"), "input");
}

TEST(Process, SurvivesAProgramThatEndsEarlyOrIsMissing) {
    const test::ScratchFolder folder;
    Process quitter({"false"}, folder / "log");
    EXPECT_FALSE(quitter.write(std::string(1 << 22, 'x')));
    EXPECT_FALSE(quitter.finish());
    EXPECT_THROW(Process({(folder / "absent").string()}, folder / "log"), std::system_error);
}

}  // namespace
}  // namespace tamiss

// The lines of a plot. With a pen of 1 mm and a millimetre to the pixel, lengths are also in pen widths.
#include "output/plot/plot.hpp"

#include <gmock/gmock.h>

#include <numbers>
#include <random>

#include "output/drawings.hpp"
#include "output/plot/pen_route.hpp"
#include "output/plot/plotter_svg.hpp"
#include "support/svg_paths.hpp"

namespace tamiss {
namespace {

using test::bar;
using test::drawnLength;
using test::Path;
using testing::ElementsAre;
using testing::HasSubstr;

const PlotOptions kLifeSize{.page = {{200, 200}, 0}, .penWidth = 1};

DrawnStroke outline(glm::vec2 from, glm::vec2 to, float width = 1) {
    DrawnStroke stroke = bar(from, to, width);
    stroke.kind = StrokeKind::Outline;
    return stroke;
}

/// As read back from the SVG.
std::vector<Path> plotted(std::vector<DrawnStroke> strokes) {
    return test::pathsOf(encodePlotterSvg(plot({{200, 200}, std::move(strokes)}, kLifeSize), ""));
}

std::vector<std::string> layerNames(const Plot& plot) {
    std::vector<std::string> names(plot.layers.size());
    std::ranges::transform(plot.layers, names.begin(), &PlotLayer::name);
    return names;
}

TEST(Plot, FitsThePageAndReportsItsLengths) {
    Drawing drawing{
        {200, 100},
        {bar({50, 20}, {150, 20}, 1), bar({50, 60}, {150, 60}, 1), outline({-50, 80}, {250, 80}, 0.2F)}};
    drawing.strokes[1].layer = 2;
    const Plot result = plot(drawing, {.page = {{120, 120}, 10}, .penWidth = 0.5F});
    const std::string svg = encodePlotterSvg(result, "");
    const std::vector<Path> paths = test::pathsOf(svg);
    // At 0.5 mm a pixel. The outline stops half a pen short of each edge.
    EXPECT_NEAR(drawnLength(paths), 50 + 50 + 99.5, 0.1);
    EXPECT_EQ(lengthsOf(result).lines, 3U);
    EXPECT_NEAR(lengthsOf(result).drawn, drawnLength(paths), 0.1);
    EXPECT_NEAR(lengthsOf(result).travelled, test::travelledLength(paths), 0.1);
    EXPECT_TRUE(test::allWithin(paths, {10.24, 35}, {109.76, 85}));
    for (const char* part : {"width=\"120mm\"", "label=\"1 hatch\" fill=\"none\"", "label=\"3 hatch\"",
                             "label=\"5 outlines\"", "stroke-width=\"0.5\""})
        EXPECT_THAT(svg, HasSubstr(part));
}

TEST(Plot, DrawsDoubledLinesOnceButKeepsCrossingsAndNeighbours) {
    const std::vector<Path> merged = plotted(
        {outline({10, 50}, {110, 50}), outline({160, 50.3}, {60, 50.3}), bar({20, 50.5}, {90, 50.5}, 1)});
    EXPECT_EQ(merged.size(), 1U);
    EXPECT_NEAR(drawnLength(merged), 150, 0.5);

    DrawnStroke thereAndBack = outline({10, 50}, {110, 50});
    thereAndBack.points.push_back({{10, 50.2}, 1, 1});
    EXPECT_NEAR(drawnLength(plotted({thereAndBack})), 100, 2);

    const std::vector<Path> apart =
        plotted({outline({10, 50}, {110, 50}), outline({10, 52}, {110, 52}), outline({20, 20}, {100, 80})});
    EXPECT_EQ(apart.size(), 3U);
    EXPECT_NEAR(drawnLength(apart), 300, 0.1);
}

TEST(Plot, JoinsLinesThatContinueAndClosesRings) {
    // Each piece alone would be a speck.
    std::vector<DrawnStroke> pieces;
    for (int i = 0; i < 50; ++i) {
        const int x = 10 + 2 * (i * 17 % 50);
        pieces.push_back(bar({x + 2 * (i % 2), 30}, {x + 2 - 2 * (i % 2), 30}, 0.9F));
    }
    pieces.push_back(bar({112, 30.5}, {190, 30.5}, 1));
    const std::vector<Path> row = plotted(pieces);
    EXPECT_EQ(row.size(), 1U);
    EXPECT_NEAR(drawnLength(row), 180, 0.1);

    const std::vector<Path> square = plotted({outline({10, 10}, {60, 10}), outline({60, 60}, {10, 60}),
                                              outline({60, 60}, {60, 10.5}), outline({10, 10}, {10, 60})});
    ASSERT_EQ(square.size(), 1U);
    EXPECT_EQ(square[0].front(), square[0].back());
    EXPECT_NEAR(drawnLength(square), 200, 0.2);
    EXPECT_EQ(plotted({bar({10, 30}, {50, 30}, 1), bar({54, 30}, {90, 30}, 1)}).size(), 2U);
}

TEST(Plot, KeepsTheGapsBetweenDashes) {
    std::vector<DrawnStroke> dashes;
    for (int x = 10; x < 110; x += 10) {
        dashes.push_back(outline({x, 50}, {x + 9, 50}, 0.4F));
        dashes.back().hidden = true;
    }
    const std::vector<Path> paths = plotted(dashes);
    EXPECT_EQ(paths.size(), 10U);
    // With its round ends, each is 9 long again.
    EXPECT_NEAR(drawnLength(paths), 80, 0.1);
}

TEST(Plot, DropsSpecksButNotStipple) {
    EXPECT_EQ(plotted({bar({10, 10}, {90, 10}, 1), bar({10, 50}, {12, 50}, 1), bar({30, 50}, {31, 50}, 1),
                       outline({10, 90}, {13, 90})})
                  .size(),
              1U);
    std::vector<DrawnStroke> dots;
    dots.reserve(100);
    for (int i = 0; i < 100; ++i) {
        const glm::vec2 place(10 + 4 * (i % 10), 10 + 4 * (i / 10));
        dots.push_back(bar(place, place + glm::vec2(1.2, 0), 1));
        dots.back().dot = true;
    }
    const std::vector<Path> paths = plotted(dots);
    EXPECT_EQ(paths.size(), 100U);
    EXPECT_NEAR(drawnLength(paths) + 100 * std::numbers::pi / 4, 120, 2);
}

TEST(Plot, KeepsTheToneOfStrokesOfAnyWidth) {
    for (const float width : {0.25F, 0.45F, 0.7F, 1.0F, 1.6F}) {
        std::vector<DrawnStroke> rows;
        float ink = 0;
        for (int row = 0; row < 60; ++row) {
            const int y = 10 + 3 * (row * 23 % 60);
            rows.push_back(bar({10, y}, {190, y}, width));
            rows.back().points.front().width = rows.back().points.back().width = 0;
            ink += 162 * width;
        }
        // Two lines side by side overlap by a fifth.
        const float length = drawnLength(plotted(rows));
        EXPECT_NEAR((length - 0.2 * std::max(length - 60 * 180, 0.0F)) / ink, 1, 0.15) << width;
    }
}

TEST(Plot, LeavesBareWhatAStrokeLeavesBare) {
    DrawnStroke stroke = bar({0, 50}, {200, 50}, 1);
    for (const int i : {4, 5, 6}) stroke.points[i].opacity = 0;
    const std::vector<Path> paths = plotted({stroke});
    ASSERT_EQ(paths.size(), 2U);
    EXPECT_TRUE(test::allWithin({paths[0]}, {0, 49}, {80, 51}));
    EXPECT_TRUE(test::allWithin({paths[1]}, {120, 49}, {200, 51}));
}

TEST(Plot, DrawsAHeavyOutlineAsTwoLinesSideBySide) {
    const std::vector<Path> paths = plotted({outline({10, 50}, {110, 50}, 1.8F)});
    EXPECT_NEAR(drawnLength(paths), 200, 1);
    EXPECT_NEAR(test::sizeOf(paths).y + 1, 1.8, 0.05);
}

TEST(Plot, GivesEachLineToTheNearestPen) {
    PlotOptions options = kLifeSize;
    options.pens = {0x101010, 0xffff00, 0xc02020, 0x2020c0};
    const Plot result = plot(test::colouredDrawing(), options);
    // The dark green is nearest to black, and no line is yellow.
    ASSERT_THAT(layerNames(result), ElementsAre("1 pen #101010", "3 pen #c02020", "4 pen #2020c0"));
    const std::string svg = encodePlotterSvg(result, "");
    EXPECT_THAT(svg, HasSubstr(R"(id="layer-3-pen-c02020")"));
    const std::string red = test::layerOf(svg, "3 pen #c02020");
    EXPECT_THAT(red, HasSubstr(R"(stroke="#c02020")"));
    // The red stroke is a fifth of the way down.
    EXPECT_TRUE(test::allWithin(test::pathsOf(red), {0, 38}, {200, 42}));
}

TEST(Plot, WithoutPensKeepsTheColoursOrTheEightThatServeBest) {
    const Plot own = plot(test::colouredDrawing(), kLifeSize);
    EXPECT_THAT(layerNames(own), ElementsAre("1 hatch", "5 outlines", "6 hidden"));
    EXPECT_THAT(test::layerOf(encodePlotterSvg(own, ""), "1 hatch"),
                testing::AllOf(HasSubstr("#ff0000"), HasSubstr("#0000ff")));

    Drawing greys{{200, 200}, {bar({10, 195}, {30, 195}, 1)}};
    greys.strokes[0].color = 0xff0000;
    for (uint32_t i = 0; i < 40; ++i) {
        greys.strokes.push_back(bar({10, 10 + 4 * i}, {190, 10 + 4 * i}, 1));
        greys.strokes.back().color = 0x010101 * i;
    }
    EXPECT_THAT(plot(greys, kLifeSize).pens, testing::AllOf(testing::SizeIs(8), testing::Contains(0xff0000)));
}

TEST(Plot, StaysOnThePageWhateverTheStrokes) {
    EXPECT_TRUE(plotted({}).empty());
    EXPECT_TRUE(plotted({bar({5, 5}, {5, 5}, 1), bar({5, 5}, {50, 5}, 0), DrawnStroke()}).empty());
    std::mt19937 random(3);
    std::uniform_real_distribution<float> unit(-1, 1);
    std::vector<DrawnStroke> scribbles(600);
    for (size_t i = 0; i < scribbles.size(); ++i) {
        scribbles[i].kind = i % 2 == 0 ? StrokeKind::Hatch : StrokeKind::Outline;
        scribbles[i].hidden = i % 6 == 1;
        glm::vec2 place = 30.0F * glm::vec2(unit(random), unit(random));
        for (size_t point = 0; point <= i % 9; ++point) {
            place += std::pow(20.0F, unit(random)) * glm::round(glm::vec2(unit(random), unit(random)));
            scribbles[i].points.push_back({place, 1.5F + unit(random), 1});
        }
    }
    const std::vector<Path> paths = plotted(scribbles);
    EXPECT_GT(paths.size(), 10U);
    EXPECT_TRUE(test::allWithin(paths, glm::vec2(0.35), glm::vec2(200)));
}

TEST(PenRoute, FindsTheSnakeThroughShuffledRows) {
    std::vector<Polyline> rows(50);
    for (int y = 0; y < 50; ++y) rows[y * 17 % 50] = {{0, y}, {100, y}};
    orderForPen(rows, {0, 0});
    EXPECT_FLOAT_EQ(test::travelledLength(rows), 49);
    EXPECT_FLOAT_EQ(test::drawnLength(rows), 5000);
}

TEST(PenRoute, KeepsEveryLineAndComesNearTheBestTour) {
    std::mt19937 random(2);
    std::uniform_real_distribution<float> unit(0, 1);
    std::vector<Polyline> dots(2000);
    for (Polyline& dot : dots) dot.assign(2, {unit(random), unit(random)});
    std::vector<Polyline> ordered = dots;
    orderForPen(ordered, {0, 0});
    EXPECT_TRUE(std::ranges::is_permutation(ordered, dots));
    // The best tour through n random points of the unit square is about 0.72 sqrt(n); always going to the
    // nearest gives 0.9 sqrt(n).
    EXPECT_LT(test::travelledLength(ordered), 0.79 * std::sqrt(2000));
}

}  // namespace
}  // namespace tamiss

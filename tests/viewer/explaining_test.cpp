// What explains the program: the search, the thumbnails, the plot's preview and the method's steps.
#include <gmock/gmock.h>
#include <glm/geometric.hpp>

#include "viewer/in_viewer.hpp"
#include "viewer/input/search.hpp"
#include "viewer/real_window.hpp"

namespace tamiss {
namespace {

using test::InViewer;

std::vector<std::string_view> firstFound(std::string_view query, size_t most) {
    std::vector<std::string_view> names;
    for (const auto& [command, setting] : search(query))
        names.push_back(command != nullptr ? command->name : setting->key);
    names.resize(std::min(names.size(), most));
    return names;
}

TEST(Search, FindsEverythingByNameAndMuchByMeaning) {
    for (const Setting& setting : allSettings())
        EXPECT_THAT(firstFound(setting.key, 4), testing::Contains(setting.key));
    for (const Command& command : allCommands())
        EXPECT_THAT(firstFound(command.name, 4), testing::Contains(command.name));
    for (const auto& [query, wanted] : {std::pair("make the lines thicker", "stroke.width"),
                                        {"Background colour", "paper.color"},
                                        {"video", "Record"},
                                        {"upside down", "Turn the model upright"},
                                        {"darker", "tone.brightness"},
                                        {"A3", "svg.page"},
                                        {"shado", "light.shadows"}})
        EXPECT_THAT(firstFound(query, 3), testing::Contains(wanted)) << query;
    for (const char* query : {"", " % ##", "qqq", "\xff猴"}) EXPECT_TRUE(search(query).empty()) << query;
}

TEST_F(InViewer, AKeyTurnsTheModelUprightAndBack) {
    for (const auto& [name, axis] : {std::pair("Turn the model upright", 2), {"Turn it back", 1}}) {
        command(name);
        settle();
        EXPECT_NEAR(viewport.stage.space().fileAxis(axis).y, 1, 1e-6);
    }
}

TEST_F(InViewer, ThumbnailsShowTheModelInEachStyleAndAreDrawnOnlyWhenTheyChange) {
    const std::vector<NamedStyle> styles{styleInFile(write("red.toml", "paper.color = '#ff0000'")),
                                         styleInFile(write("bad.toml", "?"))};
    Thumbnails& thumbnails = viewport.thumbnails;
    for (const auto& [azimuth, isDue] : {std::pair(0, true), {0, false}, {9, true}}) {
        settings.cameraAzimuth = azimuth;
        thumbnails.plan(styles, state.document, viewport.surfaceNumber, 1);
        EXPECT_EQ(thumbnails.anyIsDue(), isDue);
        thumbnails.drawNext(viewport.stage);
    }
    const auto texels = thumbnails.all()[0].picture.read<glm::u8vec4>(GL_RGBA, GL_UNSIGNED_BYTE);
    EXPECT_TRUE(texels[0] == glm::u8vec4(255, 0, 0, 255));
    EXPECT_GT(std::ranges::count_if(texels, [](glm::u8vec4 texel) { return texel.r < 128; }), 1000);
    EXPECT_THAT(thumbnails.all()[1].failure, testing::HasSubstr("bad.toml:1"));
}

TEST_F(InViewer, ThePreviewHasTheLinesOfTheExportedPlotAndFollowsThePage) {
    const auto preview = [&] {
        EXPECT_TRUE(test::eventually([&] {
            state.plot.keepCurrent(settings, state.exporter, viewport, true);
            return !state.plot.working();
        }));
        return state.plot.plot().value_or(PreviewedPlot());
    };
    command("Preview the plot");
    settings.svgPenWidth = 2;
    settings.svgPage = PageSize::A5;
    const PreviewedPlot small = preview();
    command("Export SVG");
    EXPECT_THAT(lastNotice(),
                testing::HasSubstr(fmt::format(": {} lines for a 2 mm pen, {:.2f} m", small.lengths.lines,
                                               small.lengths.drawn / 1000)));
    settings.svgPage = PageSize::A3;
    EXPECT_GT(preview().lengths.drawn, 3 * small.lengths.drawn);

    settings.svgMargin = 100;
    settings.svgPage = PageSize::A5;
    EXPECT_EQ(preview().lengths.lines, 0U);
    EXPECT_THAT(state.plot.failure(), testing::HasSubstr("no room"));
}

TEST(PlotPreview, PaintsAsMuchInkAsThePenLaysAtAnyZoomAndAddsUpTheTime) {
    Polyline line;
    for (int i = 0; i <= 80; ++i) line.push_back(10.0F + static_cast<float>(i) * glm::vec2(0.8F, 0.6F));
    const Plot plot{{100, 100}, 0.3F, {0x000000}, {{"", {{line}}}}};
    for (const float scale : {1.0F, 3.0F, 10.0F}) {
        double ink = 0;
        for (const glm::u8vec4 pixel :
             pictureOfPlot(plot, {glm::ivec2(100 * scale), {0, 0}, scale}, glm::u8vec4(255)).pixels)
            ink += 1 - pixel.g / 255.0;
        EXPECT_NEAR(ink / (scale * scale), 80 * 0.3, 1.5) << scale;
    }
    EXPECT_DOUBLE_EQ(secondsToPlot({.lines = 100, .drawn = 2000, .travelled = 2000}, 1000), 120 + 60 + 30);
}

TEST_F(InViewer, TheMethodsStepsDifferAndLeaveTheDocumentAlone) {
    settings.cameraZoom = 1;
    const Document before = state.document;
    command("Step through the method");
    std::vector<std::vector<glm::u8vec4>> pictures;
    for (size_t step = 0; step < kMethodSteps.size(); ++step, command("Next step")) {
        pictures.push_back(pixels(viewport.shown(settings)));
        EXPECT_EQ(std::ranges::count(pictures, pictures.back()), 1) << step;
    }
    EXPECT_TRUE(pictures.back() == pixels(settings));
    EXPECT_TRUE(state.document == before);
}

TEST_F(InViewer, AClickedStrokeHasItsOwnSamplesCubicAndSpanAndIsFollowed) {
    settings.cameraZoom = 1;
    settings.toneConstant = 0.2F;
    viewport.canvas = {{160, 120}, 2};
    MethodTour& tour = viewport.tour;
    const auto traced = [&] {
        tour.keepCurrent(viewport.stage, settings, viewport.canvas, viewport.surfaceNumber);
        return tour.trace().value_or(StrokeTrace{});
    };
    for (const GatherMode mode : {GatherMode::Sparse, GatherMode::Dense}) {
        settings.gatherMode = mode;
        const DrawnStroke longest =
            std::ranges::max(viewport.stage.strokes(settings, viewport.canvas).strokes, {},
                             [](const DrawnStroke& stroke) { return stroke.points.size(); });
        tour.pick(longest.points[longest.points.size() / 2].position / 2.0F);
        const StrokeTrace trace = traced();
        ASSERT_EQ(trace.spans.size(), 1U);
        EXPECT_LT(glm::distance(2.0F * trace.at(trace.spans[0].x), longest.points.front().position), 0.1);
        EXPECT_LT(glm::distance(2.0F * trace.at(trace.spans[0].y), longest.points.back().position), 0.1);
        EXPECT_GE(trace.samples.size(), 5U);
        for (const glm::vec2 sample : trace.samples) {
            float miss = INFINITY;
            for (int i = -100; i <= 100; ++i)
                miss = std::min(miss, glm::distance(trace.at(i / 100.0F), sample));
            EXPECT_LT(miss, 1.5);
        }
        settings.cameraPanX += 0.05F;
        EXPECT_TRUE(traced().key == trace.key);
        EXPECT_LT(traced().at(0).x, trace.at(0).x - 1);
    }
    tour.pick({1, 1});
    EXPECT_TRUE(traced().spans.empty());
    EXPECT_FALSE(tour.follows());
}

}  // namespace
}  // namespace tamiss

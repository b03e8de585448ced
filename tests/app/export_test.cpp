#include <gmock/gmock.h>

#include "app/comparison.hpp"
#include "render/resources/texture_recipes.hpp"
#include "support/blur.hpp"
#include "support/shell.hpp"
#include "support/svg_paths.hpp"

namespace tamiss {
namespace {

using test::blurred;
using test::cropped;
using test::meanDifference;
using test::meanInk;
using testing::HasSubstr;
using testing::Not;

class Export : public testing::Test, public test::Shell {};

TEST_F(Export, ArtSvgLooksLikeThePictureAndStaysOnThePage) {
    if (lacks("rsvg-convert")) GTEST_SKIP() << "needs rsvg-convert";
    // Zoomed in, so that ink fills the picture and crosses its edges.
    must(
        "tamiss knot -D paper.grain=0 -D camera.zoom=2 --resolution 320x240 -o a.png -o a.svg && "
        "rsvg-convert a.svg -o b.png");
    ASSERT_GT(meanInk(picture("a.png")), 0.12);
    EXPECT_LT(meanDifference(blurred(picture("a.png")), blurred(picture("b.png"))), 0.015);
    EXPECT_TRUE(test::allWithin(test::pathsOf(read("a.svg")), {0, 0}, {320, 240}));
    EXPECT_THAT(read("a.svg"), Not(HasSubstr("clip")));
}

TEST_F(Export, ComparisonHoldsEachTechniquesOwnPictureAndALabel) {
    const std::string view = "tamiss torus --style plain ";
    must(view + "--compare rptam,shaded --resolution 400x230 -o both.png");
    must(view + "--compare rptam,shaded --resolution 200x230 -D compare.split=0.25 -o split.png");
    must(view + "--technique rptam --resolution 200x200 -o left.png");
    must(view + "--technique shaded --resolution 200x200 -o right.png");
    const GreyImage both = picture("both.png");
    ASSERT_EQ(both.size, glm::ivec2(400, 230));
    EXPECT_EQ(meanDifference(cropped(both, {0, 0}, {200, 200}), picture("left.png")), 0);
    EXPECT_EQ(meanDifference(cropped(both, {200, 0}, {200, 200}), picture("right.png")), 0);
    for (const int x : {0, 200}) EXPECT_GT(meanInk(cropped(both, {x, 200}, {200, 30})), 0.01);
    EXPECT_GT(meanDifference(cropped(both, {0, 200}, {200, 30}), cropped(both, {200, 200}, {200, 30})), 0.01);

    const GreyImage split = picture("split.png");
    EXPECT_EQ(
        meanDifference(cropped(split, {0, 0}, {50, 200}), cropped(picture("left.png"), {0, 0}, {50, 200})),
        0);
    EXPECT_EQ(meanDifference(cropped(split, {51, 0}, {149, 200}),
                             cropped(picture("right.png"), {51, 0}, {149, 200})),
              0);
}

TEST_F(Export, AFrameRangeWritesThoseVeryFrames) {
    const std::string job = "tamiss cube --resolution 96x96 --frames 4 --turntable 60 --zoom-to 2 ";
    must(job + "-o all{frame}.png -o all{frame}.json");
    must(job + "--frame-range 2-3 -o part{frame}.png -o part{frame}.json");
    EXPECT_EQ(must("ls part*.png"), "part0002.png\npart0003.png\n");
    EXPECT_TRUE(read("part0002.png") == read("all0002.png"));
    EXPECT_TRUE(read("part0003.json") == read("all0003.json"));
    EXPECT_FALSE(read("all0002.png") == read("all0003.png"));
    EXPECT_THAT(read("all0000.json"),
                testing::StartsWith(R"({"version":1,"width":96,"height":96,"strokes":[{"id":)"));
}

TEST_F(Export, FramesPlayAClipAndAVideoHoldsAllOfIt) {
    test::writeSlidingModel(*this, "slide.gltf");
    const std::string job =
        "tamiss slide.gltf --style plain --technique shaded --resolution 64x64 -D animation.fps=8 ";
    must(job + "-D animation.clip=slide --frames 3 -o {frame}.png");
    must(job + "-D animation.clip=1 -D animation.time=0.25 -D camera.zoom=1 -o later.png");
    EXPECT_TRUE(read("0002.png") == read("later.png"));
    EXPECT_GT(meanDifference(picture("0000.png"), picture("0002.png")), 0.005);
    EXPECT_THAT(run(job + "--frames 2 -o {frame}.png").err, HasSubstr("nothing moves"));
    EXPECT_EQ(run(job + "-D animation.clip=absent -o a.png").status, 2);

    if (lacks("ffmpeg")) GTEST_SKIP() << "needs ffmpeg";
    must(job + "-D animation.clip=1 -o a.gif -o video{frame}.png");
    EXPECT_EQ(must("ls video*"), "video0000.png\nvideo0001.png\nvideo0002.png\nvideo0003.png\n");
}

TEST_F(Export, VideosHoldTheFramesWhateverTheirNameAndSize) {
    if (lacks("ffmpeg")) GTEST_SKIP() << "needs ffmpeg";
    must(
        "tamiss cube --technique shaded --resolution 65x49 --frames 3 --turntable 90 -o {frame}.png "
        "'--output=-a %d:$(b).mp4' -o a.gif"
        " && mv ./-a*.mp4 a.mp4 && ffmpeg -i a.mp4 mp4-%d.png && ffmpeg -i a.gif -vsync 0 gif-%d.png");
    for (const std::string format : {"mp4", "gif"}) {
        EXPECT_LT(meanDifference(cropped(picture(format + "-3.png"), {0, 0}, {65, 49}), picture("0002.png")),
                  0.01)
            << format;
        EXPECT_FALSE(has(format + "-4.png"));
    }
    EXPECT_GT(meanDifference(picture("0001.png"), picture("0002.png")), 0.02);
}

TEST_F(Export, AFailedOrInterruptedVideoLeavesTheOldFileAndNoDraft) {
    const std::string job =
        "PATH=.:$PATH TMPDIR=tmp exec tamiss cube --technique shaded --resolution 64x64 -o a.mp4";
    must("mkdir tmp; printf old >a.mp4; touch ffmpeg; chmod +x ffmpeg");
    write("script", "#!/bin/sh\necho 'No such encoder' >&2; exit 1");
    const test::Outcome failed = run("cat script >ffmpeg; " + job);
    EXPECT_EQ(failed.status, 1);
    EXPECT_THAT(failed.err, HasSubstr("a.mp4: ffmpeg failed: No such encoder"));

    write("script", "#!/bin/sh\nkill -TERM $PPID; exec cat >/dev/null");
    EXPECT_EQ(must("cat script >ffmpeg; (" + job + "); kill -l $?"), "TERM\n");
    EXPECT_EQ(read("a.mp4"), "old");
    EXPECT_EQ(must("ls -A tmp"), "");
}

TEST_F(Export, TamSheetShowsTheMapTexelForPixel) {
    must("tamiss --style plain --tam-sheet sheet.png");
    const GreyImage sheet = picture("sheet.png");
    const GreyImage darkest = tamSheetOf({}).rows.back().back();
    const int gap = darkest.size.x / 16;
    EXPECT_LT(meanDifference(cropped(sheet, sheet.size - darkest.size - gap, darkest.size), darkest), 0.002);
    EXPECT_GT(meanInk(cropped(sheet, {0, 0}, {sheet.size.x, 3 * gap})), 0.01);
}

TEST_F(Export, BenchPrintsOnlyItsReport) {
    EXPECT_THAT(
        must("tamiss cube --technique shaded --resolution 32x32 --bench 2"),
        testing::MatchesRegex(R"(\{"renderer":".*","triangles":[0-9]+,.*"frame_ms":.*"passes":\{.*\}\})"
                              "\n"));
}

}  // namespace
}  // namespace tamiss

// Plots and PDFs as the executable writes them, and as other programs read them.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/blur.hpp"
#include "support/shell.hpp"
#include "support/svg_paths.hpp"

namespace tamiss {
namespace {

using test::blurred;
using test::meanDifference;
using test::meanInk;
using testing::HasSubstr;
using testing::Not;

class Sheets : public testing::Test, public test::Shell {
protected:
    /// 4 wide, 2 high and 1 deep.
    Sheets() {
        write("box.obj",
              "v 0 0 0\nv 4 0 0\nv 4 2 0\nv 0 2 0\nv 0 0 1\nv 4 0 1\nv 4 2 1\nv 0 2 1\n"
              "f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n");
    }

    bool lacksCairo() const {
        return run("tamiss absent.obj -o a.pdf").err.find("Cairo") != std::string::npos;
    }

    glm::vec2 plottedSize(std::string_view name) const { return test::sizeOf(test::pathsOf(read(name))); }

    const std::string boxLines =
        "tamiss box.obj --style plain -D outline.enabled=true -D tone.constant=0 -D svg.mode=plotter ";
    const std::string smallKnot =
        "tamiss knot -D ink.color=#000000 -D svg.page=custom -D svg.page_width=76.2 -D svg.page_height=50.8 "
        "--resolution 300x200 -D svg.margin=0 ";
};

/// The box round the ink, resampled to `size`.
GreyImage inkedPart(const GreyImage& image, glm::ivec2 size) {
    glm::ivec2 low = image.size;
    glm::ivec2 high(0);
    for (int i = 0; i < image.size.x * image.size.y; ++i) {
        if (image.pixels[i] > 0.5F) continue;
        low = glm::min(low, {i % image.size.x, i / image.size.x});
        high = glm::max(high, {i % image.size.x + 1, i / image.size.x + 1});
    }
    GreyImage part(size);
    for (int i = 0; i < size.x * size.y; ++i) {
        const glm::vec2 share = (glm::vec2(i % size.x, i / size.x) + 0.5F) / glm::vec2(size);
        const glm::ivec2 source = low + glm::ivec2(share * glm::vec2(high - low));
        part.pixels[i] = image.at(source.x, source.y);
    }
    return part;
}

TEST_F(Sheets, TheKnightFillsThePageAndThePenTravelsLittle) {
    const test::Outcome outcome = run("tamiss -D svg.mode=plotter -o a.svg");
    const std::string svg = read("a.svg");
    const std::vector<test::Path> paths = test::pathsOf(svg);
    EXPECT_LT(test::travelledLength(paths), 0.35 * test::drawnLength(paths));
    EXPECT_TRUE(test::allWithin(paths, {10, 10}, {200, 287}));
    EXPECT_GT(test::sizeOf(paths).x, 0.95 * 190);
    EXPECT_THAT(svg, HasSubstr("width=\"210mm\" height=\"297mm\""));
    EXPECT_THAT(outcome.err, HasSubstr(fmt::format("{} lines for a 0.3 mm pen", paths.size())));
}

TEST_F(Sheets, APlotKeepsTheToneWithAnyPen) {
    if (lacks("rsvg-convert")) GTEST_SKIP() << "needs rsvg-convert";
    std::vector<float> lengths;
    for (const float pen : {0.3F, 0.6F}) {
        must(
            fmt::format("tamiss sphere --style plain -D tone.constant=0.4 -D camera.zoom=2 -D "
                        "svg.mode=plotter -D svg.page=a5 "
                        "-D svg.margin=0 -D svg.pen_width={} --resolution 210x148 -o a.svg && rsvg-convert "
                        "-w 840 a.svg -o a.png",
                        pen));
        EXPECT_NEAR(meanInk(picture("a.png")), 0.4, 0.05) << pen;
        lengths.push_back(test::drawnLength(test::pathsOf(read("a.svg"))));
    }
    EXPECT_NEAR(lengths[0] / lengths[1], 2, 0.2);
}

TEST_F(Sheets, AViewThatIsSetKeepsItsCropAndAnAutomaticOneTurnsThePage) {
    // At zoom 1 the sphere round the box, whose diameter is the root of 21, spans about the picture.
    must(boxLines + "--view front -D camera.zoom=1 -o set.svg -o set.json");
    EXPECT_THAT(read("set.svg"), HasSubstr("width=\"210mm\" height=\"297mm\""));
    EXPECT_NEAR(plottedSize("set.svg").x, 190 * 4 / std::sqrt(21), 15);

    must(boxLines + "--view front -o filled.svg -o with.png");
    EXPECT_THAT(read("filled.svg"), HasSubstr("width=\"297mm\" height=\"210mm\""));
    EXPECT_NEAR(plottedSize("filled.svg").x, 273, 4);
    must(boxLines + "--view front -o alone.png");
    EXPECT_TRUE(read("with.png") == read("alone.png"));

    must(boxLines + "--view front --resolution 100x150 -o upright.svg");
    EXPECT_THAT(read("upright.svg"), HasSubstr("width=\"210mm\" height=\"297mm\""));
    EXPECT_NEAR(plottedSize("upright.svg").x, 187, 3);
}

TEST_F(Sheets, AStatedScaleGivesTrueLengths) {
    const std::string front = boxLines + "-D outline.width=1 -o a.svg --view front ";
    for (const auto& [settings, width] :
         {std::pair("-D svg.scale=1:50 -D svg.model_unit=m", 80.0),
          {"-D svg.scale=1:50 -D svg.model_unit=m -D camera.zoom=1.1", 80.0},
          {"-D svg.scale=3:2 -D svg.model_unit=in -D svg.pen_width=auto --scale 2", 152.4}}) {
        must(front + settings);
        EXPECT_NEAR(plottedSize("a.svg").x, width, 0.1) << settings;
        EXPECT_NEAR(plottedSize("a.svg").y, width / 2, 0.1) << settings;
    }
    // glTF is in metres, and this model is one across.
    test::writeSlidingModel(*this, "slide.gltf");
    must(
        "tamiss slide.gltf --style plain -D outline.enabled=true -D outline.width=1 --view front -D "
        "svg.mode=plotter -D svg.scale=1:20 -o a.svg");
    EXPECT_NEAR(plottedSize("a.svg").x, 50, 0.3);
}

TEST_F(Sheets, BadValuesAreUsageErrorsAndNothingIsWritten) {
    for (const auto& [arguments, cause] :
         {std::pair("absent.obj -D svg.pens=#000000,red", "svg.pens cannot hold 'red'"),
          {"absent.obj -D svg.pens=#000000,", "svg.pens cannot hold ''"},
          {"absent.obj -D svg.pens=#-00000", "svg.pens cannot hold"},
          {"absent.obj --view front -D svg.scale=50", "svg.scale cannot be '50'"},
          {"absent.obj --view front -D svg.scale=1:0", "svg.scale cannot be"},
          {"absent.obj --view front -D svg.scale=1:nan", "svg.scale cannot be"},
          {"absent.obj -D svg.scale=1:50", "in perspective"},
          {"absent.obj -D 'gcode.pen_up=G0 Z5||'", "gcode.pen_up takes"},
          {"absent.obj --technique tam", "no strokes"},
          {"box.obj --view front -D svg.scale=1:50", "set svg.model_unit"},
          {"box.obj --view front -D svg.scale=1:10 -D svg.model_unit=m", "room for 277x190; 1:20 fits"},
          {"box.obj --view front -D svg.scale=1:50 -D svg.model_unit=mm", "less than a millimetre"}}) {
        const test::Outcome outcome =
            run(fmt::format("tamiss --style plain -o a.png -o a.gcode {}", arguments));
        EXPECT_EQ(outcome.status, 2) << arguments;
        EXPECT_THAT(outcome.err, testing::AllOf(HasSubstr("a.gcode: "), HasSubstr(cause)));
        EXPECT_FALSE(has("a.png") || has("a.gcode")) << arguments;
    }
}

TEST_F(Sheets, OnlySettingsThatNoFileUsesAreWarnedOf) {
    const std::string job =
        "tamiss cube --style plain --resolution 64x64 -D svg.page=a5 -D svg.pen_width=2 -D svg.pens=#ff0000 "
        "-D gcode.feed=900 ";
    EXPECT_THAT(run(job + "-o a.gcode").err, Not(HasSubstr("no effect")));
    EXPECT_THAT(read("a.gcode"), testing::AllOf(HasSubstr("#ff0000"), HasSubstr(" F900\n")));
    EXPECT_THAT(run(job + "-o a.hpgl").err,
                testing::AllOf(HasSubstr("gcode.feed has no effect"), Not(HasSubstr("warning: svg."))));
    EXPECT_THAT(run(job + "-o a.svg").err, HasSubstr("svg.page has no effect"));
    if (lacksCairo()) GTEST_SKIP() << "needs Cairo";
    EXPECT_THAT(run(job + "-o a.pdf").err,
                testing::AllOf(HasSubstr("svg.pens has no effect"), Not(HasSubstr("svg.page has"))));
}

TEST_F(Sheets, PopplerDrawsAPdfLikeTheSvg) {
    if (lacksCairo() || lacks("pdftoppm") || lacks("rsvg-convert"))
        GTEST_SKIP() << "needs Cairo, pdftoppm and rsvg-convert";
    for (const std::string mode : {"art", "plotter"}) {
        must(smallKnot + "-o a.svg -o a.pdf -D svg.mode=" + mode);
        must(
            "rsvg-convert -b white -w 1800 -h 1200 a.svg -o svg.png && pdftoppm -r 600 -W 1800 -H 1200 -png "
            "-singlefile a.pdf pdf");
        ASSERT_GT(meanInk(picture("svg.png")), 0.06);
        EXPECT_LT(meanDifference(picture("svg.png"), picture("pdf.png")), 0.006) << mode;
        EXPECT_THAT(must("pdfinfo a.pdf"), HasSubstr("216 x 144 pts"));
        EXPECT_THAT(read("a.pdf"), Not(HasSubstr("/Subtype /Image")));
    }
}

TEST_F(Sheets, Hp2xxDrawsHpglLikeTheSvg) {
    if (lacks("hp2xx") || lacks("rsvg-convert")) GTEST_SKIP() << "needs hp2xx and rsvg-convert";
    must(smallKnot + "-D svg.mode=plotter -o a.svg -o a.hpgl");
    must("rsvg-convert -b white -w 3000 a.svg -o svg.png && hp2xx -q -t -d 1000 -m png -f hpgl.png a.hpgl");
    const GreyImage hpgl = picture("hpgl.png");
    // It draws at the true size, and crops to the ink.
    EXPECT_NEAR(hpgl.size.x * 0.0254, plottedSize("a.svg").x, 1);
    EXPECT_LT(meanDifference(blurred(inkedPart(picture("svg.png"), {500, 500})),
                             blurred(inkedPart(hpgl, {500, 500}))),
              0.035);
}

TEST_F(Sheets, SectionsAreRuledInWholeLinesAndHiddenLinesStayDashed) {
    const std::string job = boxLines + "-D svg.scale=1:40 -D svg.model_unit=m -o a.svg ";
    must(job + "--view front -D section.axis=+z");
    // The cut face is 100 by 50 mm, and each line runs across it.
    const std::vector<test::Path> ruled = test::pathsOf(test::layerOf(read("a.svg"), "1 hatch"));
    ASSERT_GT(ruled.size(), 30U);
    const glm::vec2 middle(148.5, 105);
    for (const test::Path& line : ruled) {
        for (const glm::vec2 end : {line.front(), line.back()}) {
            const glm::vec2 inside = glm::vec2(50, 25) - glm::abs(end - middle);
            EXPECT_LT(std::min(inside.x, inside.y), 1.5);
        }
    }

    must(job + "--view isometric -D outline.hidden=dashed");
    // The three hidden edges are 7 m long, and foreshortened by the root of 2/3. A third is gaps.
    const std::vector<test::Path> dashes = test::pathsOf(test::layerOf(read("a.svg"), "6 hidden"));
    EXPECT_NEAR(test::drawnLength(dashes) / (175 * std::sqrt(2 / 3.0)), 0.55, 0.15);
    for (const test::Path& dash : dashes) EXPECT_LT(test::drawnLength({dash}), 5);
}

TEST_F(Sheets, PicturesStateTheirDpi) {
    must("tamiss cube --technique shaded --resolution 32x32 -D image.dpi=300 -o a.png -o a.jpg");
    // 300 to the inch are 11811 to the metre, which is 0x2E23.
    using std::string_literals::operator""s;
    EXPECT_THAT(read("a.png"), HasSubstr("pHYs\0\0\x2E\x23\0\0\x2E\x23\1"s));
    EXPECT_THAT(read("a.jpg"), HasSubstr("JFIF\0\1\1\1\x01\x2C\x01\x2C"s));
    EXPECT_LT(meanDifference(picture("a.png"), picture("a.jpg")), 0.02);
}

}  // namespace
}  // namespace tamiss

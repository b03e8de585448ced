// The files that hold a plot, against what their specifications say.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "base/error.hpp"
#include "output/drawings.hpp"
#include "output/pdf.hpp"
#include "output/plot/gcode.hpp"
#include "output/plot/hpgl.hpp"
#include "output/plot/plotter_svg.hpp"
#include "support/shell.hpp"

namespace tamiss {
namespace {

using testing::HasSubstr;
using testing::Not;

const Plot kTwoPens{.page = {100, 50},
                    .penWidth = 0.5F,
                    .pens = {0x000000, 0xff8000},
                    .layers = {{"1 hatch", {{{{10, 10}, {20, 10}, {20, 15}}, 0}}},
                               {"5 outlines", {{{{30, 40}, {0.5, 50}}, 1}}}}};

const std::string kHostileName = "a\nG0 X999\r(M3) ;!~?%\xFF) /Author (b\\ </title><rect/>";

TEST(Hpgl, HasFortyStepsToTheMillimetreFromTheBottomLeft) {
    EXPECT_EQ(encodeHpgl(kTwoPens),
              "IN;\nPA;\nPW0.500;\nPC1,0,0,0;\nPC2,255,128,0;\n"
              "PU;\nSP1;\nPU400,1600;\nPD800,1600,800,1400;\n"
              "PU;\nSP2;\nPU1200,400;\nPD20,0;\n"
              "PU;\nSP0;\n");
}

TEST(Gcode, LiftsThePenForEveryTravelAndPausesToChangeIt) {
    EXPECT_EQ(encodeGcode(kTwoPens, {"box.obj", {"M5"}, {"M3 S90", "G4 P0.2"}, 1500}),
              "; tamiss: box.obj\n; page 100 by 50 mm, pen 0.5 mm\nG21\nG90\nG1 F1500\nM5\n"
              "; layer 1 hatch\n; pen 1 #000000\n"
              "G0 X10.000 Y40.000\nM3 S90\nG4 P0.2\nG1 X20.000 Y40.000 F1500\nG1 X20.000 Y35.000\nM5\n"
              "; layer 5 outlines\n; pen 2 #ff8000\nM0\n"
              "G0 X30.000 Y10.000\nM3 S90\nG4 P0.2\nG1 X0.500 Y0.000 F1500\nM5\n"
              "G0 X0 Y0\nM2\n");
}

TEST(Gcode, ANameStaysInOneShortComment) {
    const std::string text = encodeGcode(kTwoPens, {kHostileName + std::string(300, 'x'), {"M5"}, {"M3"}, 1});
    const std::string plain = encodeGcode(kTwoPens, {"", {"M5"}, {"M3"}, 1});
    EXPECT_EQ(text.substr(text.find('\n')), plain.substr(plain.find('\n')));
    EXPECT_THAT(text.substr(0, text.find('\n')),
                testing::MatchesRegex("; tamiss: a_G0 X999[A-Za-z0-9_ ]{40,55}"));
}

TEST(PlotterSvg, ANameAddsNoElement) {
    EXPECT_THAT(encodePlotterSvg(kTwoPens, kHostileName),
                testing::AllOf(HasSubstr("G0 X999"), Not(HasSubstr("<rect"))));
}

class Pdf : public testing::Test, public test::Shell {
protected:
    void SetUp() override {
        try {
            checkPdfSupport("a.pdf");
        } catch (const Error& error) {
            GTEST_SKIP() << error.what();
        }
        if (lacks("pdftoppm")) GTEST_SKIP() << "needs pdftoppm";
    }

    /// At a place in millimetres, as Poppler draws it.
    uint32_t colorAt(glm::ivec2 place) const {
        const std::string ppm =
            must(fmt::format("pdftoppm -r 254 -x {} -y {} -W 1 -H 1 a.pdf", 10 * place.x, 10 * place.y));
        uint32_t color = 0;
        for (const char byte : ppm.substr(ppm.size() - 3)) color = color << 8 | static_cast<uint8_t>(byte);
        return color;
    }
};

TEST_F(Pdf, ArtHasThePapersAndTheStrokesColoursWithinTheMargins) {
    write("a.pdf", encodeArtPdf(test::colouredDrawing(), {.paper = 0xffffcc}, {{70, 90}, 10}));
    // A pixel is 0.5 mm, and the picture's corner is at 10, 20.
    EXPECT_EQ(colorAt({1, 1}), 0xffffccU);
    EXPECT_EQ(colorAt({35, 30}), 0xff0000U);
    EXPECT_EQ(colorAt({35, 35}), 0xffffccU);
    EXPECT_EQ(colorAt({35, 40}), 0x0000ffU);
    EXPECT_EQ(colorAt({35, 50}), 0x008000U);
}

TEST_F(Pdf, APlotHasItsPensColours) {
    write("a.pdf", encodePlotterPdf(kTwoPens, ""));
    EXPECT_EQ(colorAt({15, 10}), 0x000000U);
    EXPECT_EQ(colorAt({30, 40}), 0xff8000U);
    EXPECT_EQ(colorAt({15, 12}), 0xffffffU);
}

TEST_F(Pdf, ANameStaysTheTitleAndThereIsNoDate) {
    for (const std::string name : {"a) /Author (b\\", "\u00E9) /Author (b"}) {
        write("a.pdf", encodePlotterPdf(kTwoPens, name));
        const test::Outcome info = run("pdfinfo -enc UTF-8 a.pdf");
        EXPECT_EQ(info.err, "");
        EXPECT_THAT(info.out, testing::AllOf(HasSubstr(name + "\n"), Not(HasSubstr("Author:")),
                                             Not(HasSubstr("Date:"))));
    }
    write("a.pdf", encodePlotterPdf(kTwoPens, kHostileName));
    EXPECT_THAT(must("pdfinfo -enc UTF-8 a.pdf"), HasSubstr("a\uFFFDG0 X999"));
}

}  // namespace
}  // namespace tamiss

// --info, --hide, --only and [[part]] rules, through the executable.
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <set>

#include "support/shell.hpp"

namespace tamiss {
namespace {

using testing::HasSubstr;

class Parts : public testing::Test, public test::Shell {
protected:
    Parts() {
        write("body.obj", kBody);
        write("cart.obj", std::string(kBody) +
                              "o Wheel, left\nusemtl Iron\nv 3 0 0\nv 9.5 0 0\nv 3 4 1\nf 4 5 6\nf 4 5 1\n");
    }

    static constexpr std::string_view kBody = "o Body\nusemtl Oak\nv 0 0 0\nv 2 0 0\nv 0 -2 0\nf 1 2 3\n";
};

TEST_F(Parts, InfoDescribesTheFileWithoutOpenGl) {
    EXPECT_EQ(nlohmann::json::parse(
                  must("env -u DISPLAY __EGL_VENDOR_LIBRARY_FILENAMES=none tamiss cart.obj --info")),
              nlohmann::json::parse(
                  R"({"format": "OBJ", "generator": "", "triangles": 3, "up": "+y", "metres_per_unit": null,
        "bounds": {"min": [0, -2, 0], "max": [9.5, 4, 1]},
        "parts": [{"name": "Body", "parent": null, "triangles": 1, "materials": ["Oak"], "hidden": false},
                  {"name": "Wheel, left", "parent": null, "triangles": 2, "materials": ["Iron"], "hidden": false}],
        "left_out": [], "materials": [{"name": "Oak"}, {"name": "Iron"}], "cameras": [], "clips": []})"));
    const auto without = nlohmann::json::parse(must("tamiss cart.obj --info --hide Iron"));
    EXPECT_EQ(without["triangles"], 1);
    EXPECT_EQ(without["parts"][1]["hidden"], true);
    test::writeSlidingModel(*this, "slide.gltf");
    EXPECT_EQ(nlohmann::json::parse(must("tamiss slide.gltf --info"))["clips"].dump(),
              R"([{"duration":0.5,"name":"slide"}])");
    EXPECT_EQ(nlohmann::json::parse(must("tamiss cube --info"))["parts"][0]["triangles"], 12);
    EXPECT_EQ(run("tamiss cart.obj --info -o a.png").status, 2);
}

TEST_F(Parts, WhatIsLeftIsDrawnAsIfItWereAlone) {
    const std::string job = " --technique shaded --style plain --resolution 48x48 -o ";
    must("tamiss body.obj" + job + "alone.png");
    for (const char* flags : {"--hide 'Wheel, left'", "--only Oak", "--only Body --only 'Wh*' --hide iron",
                              "-D 'surface.only=Oak, Body'"}) {
        must(fmt::format("tamiss cart.obj {}{}left.png", flags, job));
        EXPECT_LT(test::meanDifference(picture("alone.png"), picture("left.png")), 1e-3) << flags;
    }
    must("tamiss cart.obj" + job + "all.png");
    EXPECT_GT(test::meanDifference(picture("alone.png"), picture("all.png")), 1e-2);
}

TEST_F(Parts, OnlyBringsBackWhatAGuessLeftOut) {
    const auto wall = [](int side) {
        return fmt::format("v 0 0 {0}\nv 1 0 {0}\nv 1 1 {0}\nv 0 1 {0}\nf -4 -3 -2 -1\n", side * 0.01);
    };
    std::string text = "o Stack\n";
    for (int side = 0; side < 100; ++side) text += wall(side);
    write("stack.obj", text + "o Speck\nv 900 0 0\nv 901 0 0\nv 900 1 0\nf -3 -2 -1\n");
    const std::string job = " --technique shaded --style plain --resolution 48x48 -o a.png";
    EXPECT_THAT(run("tamiss stack.obj" + job).err, HasSubstr("left out"));
    EXPECT_EQ(nlohmann::json::parse(must("tamiss stack.obj --info 2> /dev/null"))["left_out"][0]["parent"],
              1);
    const auto [status, out, err] = run("tamiss stack.obj --only Speck" + job);
    EXPECT_EQ(status, 0);
    EXPECT_EQ(err, "");
}

TEST_F(Parts, APatternThatMatchesNothingIsAUsageError) {
    const auto [status, out, err] = run("tamiss cart.obj --hide Bodie -o a.png");
    EXPECT_EQ(status, 2);
    EXPECT_THAT(err, testing::AllOf(HasSubstr("cart.obj: --hide \"Bodie\""), HasSubstr("\"Body\"")));
}

TEST_F(Parts, RulesOfSeveralFilesAddUpAndTheLaterWin) {
    const std::string job = " --style plain -D tone.constant=0.4 --resolution 160x160 -o a.json";
    write("first.toml",
          "[[part]]\nmatch = '*'\nink.color = '#a02020'\n[[part]]\nmatch = 'Wh*'\nhide = true\n");
    write("second.toml", "[[part]]\nmatch = 'Iron'\nhide = false\n[part.ink]\ncolor = '#00f'\n");
    write("alone.toml", "keep_parts = false\n");
    const auto inks = [&](const std::string& flags) {
        must("tamiss cart.obj " + flags + job);
        const auto drawing = nlohmann::json::parse(read("a.json"));
        std::set<std::string> found;
        for (const auto& stroke : drawing["strokes"])
            found.insert(stroke["part"].get<std::string>() + stroke["color"].get<std::string>());
        return fmt::to_string(fmt::join(found, " "));
    };
    EXPECT_EQ(inks("--config first.toml"), "Body#a02020");
    EXPECT_EQ(inks("--config first.toml --config second.toml"), "Body#a02020 Wheel, left#0000ff");
    EXPECT_EQ(inks("--config first.toml --config alone.toml"), "Body#000000 Wheel, left#000000");
}

TEST_F(Parts, AMistakenRuleIsReportedWithItsFileAndLine) {
    for (const auto& [rule, status, message] :
         {std::tuple("match = 'Whele*'", 0,
                     "rules.toml:3: \"Whele*\" matches no part or material; the nearest is \"Wheel"),
          {"match = 'Body'\ncamera.zoom = 2", 2, "rules.toml:4: camera.zoom cannot differ by part"},
          {"match = 'Body'\nink.colour = '#f00'", 2, "rules.toml:4: unknown setting 'ink.colour'"},
          {"match = 'Body'\nhatch.spacing = 0", 2, "rules.toml:4: hatch.spacing cannot be '0'"},
          {"hide = true", 2, "rules.toml:2: the rule needs a match"},
          {"match = '*'\nhide = true", 2, "leave nothing to draw"}}) {
        write("rules.toml", fmt::format("\n[[part]]\n{}\n", rule));
        const test::Outcome outcome =
            run("tamiss cart.obj --config rules.toml --style plain --resolution 32x32 -o a.png");
        EXPECT_EQ(outcome.status, status) << rule;
        EXPECT_THAT(outcome.err, HasSubstr(message));
    }
}

TEST_F(Parts, ANameThatIsNotUtf8StillGivesValidJson) {
    write("odd.obj", "o \"caf\xE9\\</svg>\nv 0 0 0\nv 2 0 0\nv 0 -2 0\nf 1 2 3\n");
    must("tamiss odd.obj --resolution 100x100 -o a.json");
    EXPECT_THAT(nlohmann::json::parse(read("a.json"))["strokes"][0]["part"].get<std::string>(),
                HasSubstr("\\</svg>"));
}

TEST_F(Parts, ArtSvgAndPdfCarryTheInksTheDotsAndTheWash) {
    if (lacks("rsvg-convert") || lacks("pdftoppm")) GTEST_SKIP() << "needs rsvg-convert and pdftoppm";
    write("rules.toml",
          "[[part]]\nmatch = 'Body'\nhatch.marks = 'dots'\nstroke.width = 4\nink.color = '#e09020'\n");
    must(
        "tamiss cart.obj --style wash --config rules.toml -D tone.constant=0.2 -D svg.page=custom -D "
        "svg.margin=0 "
        "--resolution 300x300 -o a.png -o a.svg -o a.pdf; rsvg-convert a.svg -o svg.png; "
        "pdftoppm -png -singlefile -r 38.1 -W 300 -H 300 a.pdf pdf");
    for (const char* copy : {"svg.png", "pdf.png"})
        EXPECT_LT(test::meanDifference(picture("a.png"), picture(copy)),
                  0.1 * test::meanInk(picture("a.png")))
            << copy;
}

}  // namespace
}  // namespace tamiss

#include "cli/command_line.hpp"
#include "gl/headless_context.hpp"

#include <gmock/gmock.h>

#include "app/comparison.hpp"
#include "app/recording.hpp"
#include "app/reproduce.hpp"
#include "base/text.hpp"
#include "cli/listings.hpp"
#include "support/other_values.hpp"
#include "support/shell.hpp"

namespace tamiss {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

Request parse(const std::vector<std::string>& arguments) {
    std::vector<const char*> pointers{"tamiss"};
    for (const std::string& argument : arguments) pointers.push_back(argument.c_str());
    const std::optional<Arguments> given =
        parseCommandLine(static_cast<int>(pointers.size()), pointers.data());
    return given ? requestOf(*given, given->inputs.at(0)) : Request();
}

void expectRefusal(int status, const std::string& command, const std::string& cause) {
    const test::Shell shell;
    const test::Outcome outcome = shell.run(command);
    EXPECT_EQ(outcome.status, status) << command;
    EXPECT_THAT(outcome.err, testing::AllOf(StartsWith("tamiss: "), HasSubstr(cause))) << command;
    EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << outcome.err;
    EXPECT_EQ(outcome.out, "");
    EXPECT_EQ(shell.must("ls"), "") << command;
}

TEST(CommandLine, FlagsBeatConfigWhichBeatsStyleInAnyOrder) {
    const test::ScratchFolder folder;
    const auto style = folder.write("style.toml", "[stroke]\nwidth = 2\ngap = 2\njitter = 2");
    const auto config =
        folder.write("config.toml", "compare.techniques = 'tam,rptam'\n[stroke]\ngap = 3\njitter = 3");
    const Request request = parse({"-D", "stroke.jitter=4", "--technique", "shaded", "--config", config,
                                   "knot", "--style", style, "--resolution", "30,20"});
    EXPECT_EQ(request.settings.strokeWidth, 2);
    EXPECT_EQ(request.settings.strokeGap, 3);
    EXPECT_EQ(request.settings.strokeJitter, 4);
    EXPECT_EQ(layOutPanes(request.settings, {9, 9})[0].technique, Technique::Shaded);
    EXPECT_EQ(request.model, "knot");
    EXPECT_EQ(request.canvas.size, glm::ivec2(30, 20));
}

TEST(CommandLine, ConfigsAddUpAndCountsAreDecimal) {
    const test::ScratchFolder folder;
    const Request request =
        parse({"--config", folder.write("a.toml", "[stroke]\ngap = 3\njitter = 3"), "--config",
               folder.write("b.toml", "stroke.gap = 4"), "-o", "a.gif", "--frames", "010"});
    EXPECT_EQ(request.settings.strokeJitter, 3);
    EXPECT_EQ(request.settings.strokeGap, 4);
    EXPECT_EQ(request.frames, 10);
}

TEST(CommandLine, OptionsWithoutEffectAreWarnedOf) {
    const test::Shell shell;
    const std::string command = "tamiss cube --technique shaded --resolution 9x9 -o a.png -D camera.zoom=2 ";
    EXPECT_EQ(shell.run(command).err, "");
    EXPECT_THAT(shell.run(command + "-D svg.page_width=99").err, HasSubstr("svg.page_width has no effect"));
    EXPECT_THAT(shell.run(command + "--turntable 9").err, HasSubstr("add --frames"));
    EXPECT_EQ(shell.run(command + "--turntable 9 2>/dev/full").status, 0);
}

TEST(CommandLine, WrongUsageIsOneLineAndStatus2) {
    for (const auto& [arguments, cause] : std::vector<std::pair<std::string, std::string>>{
             {"--nope", "'--nope'; see"},
             {"--stlye ink", "mean '--style'"},
             {"-style ink", "mean '--style'"},
             {"--res=9x9", "mean '--resolution'"},
             {"--hatch.spacing 6", "mean '-D hatch.spacing=VALUE'"},
             {"--zoom-too 6", "mean '--zoom-to'"},
             {"knot", "second model"},
             {"knot --info", "second model"},
             {"knot -o a.png", "{model}"},
             {"a/cube.stl -o {model}.png", "both cube and a/cube.stl"},
             {"knot -o {model}.tiff", "unknown output format"},
             {"knot -o {model}.png -D camera.zom=2", "'camera.zoom'"},
             {"-D camera.zom=2", "'camera.zoom'"},
             {"-D camera.zoom", "KEY=VALUE"},
             {"--technique oil", "rptam"},
             {"--compare tam,oil", "rptam"},
             {"--compare tam,rptam,tamiss -D compare.split=0.5", "two techniques"},
             {"--style oil", "plain"},
             {"--resolution 100", "WxH"},
             {"--resolution 0x5", "WxH"},
             {"--resolution 9000x9000 --scale 2", "16384"},
             {"--scale 1.5", "whole numbers"},
             {"--list-styles -o a.png", "standard output"},
             {"-o a.png -o ./a.png", "replace another output"},
             {"-o a.png --tam-sheet a.png", "replace another output"},
             {"-o nib.png -D stroke.brush=nib.png", "replace stroke.brush"},
             {"-o a.svg -D debug.view=tone", "no strokes"},
             {"--turntable 90", "-o"},
             {"-o a.png --zoom-to nan", "--zoom-to"},
             {"-o a.tiff", "a.tiff"},
             {"-o a.png --frames 2", "{frame}"},
             {"-o {frame}.png --frames 4 --frame-range 2-4", "last frame, which is 3"},
             {"-o {frame}.png --frame-range 2-4", "last frame, which is 0"},
             {"-o {frame}.png --frames 4 --frame-range 3-1", "FIRST-LAST"},
             {"-o a.svg --technique rptam", "no strokes"},
             {"-o a.json --compare tam,tamiss", "no strokes"},
             {"-o a.jpg --no-background", "transparency"},
             {"-o a.svg -D svg.mode=plotter -D svg.page=a5 -D svg.margin=80", "no room"},
             {"--tam-sheet a.svg", ".png"}})
        expectRefusal(2, "tamiss cube " + arguments, cause);
    expectRefusal(2, "tamiss a.json -o a.json", "replace the model");
}

TEST(CommandLine, FailureIsOneLineAndStatus1) {
    expectRefusal(1, "tamiss absent.obj -o a.png", "absent.obj");
    expectRefusal(1, "tamiss --config absent.toml -o a.png", "absent.toml");
    expectRefusal(1, "tamiss cube -o a.png -o absent/a.png",
                  "absent/a.png: cannot write: there is no folder");
    expectRefusal(1, "mkdir .0000; tamiss cube --frames 2 -o .{frame}/a.png", "no folder");
    expectRefusal(1, "tamiss cube", "-o FILE");
    expectRefusal(1, "PATH= " + quotedArgument(TAMISS_EXECUTABLE) + " cube -o a.mp4",
                  "needs the program ffmpeg");
    expectRefusal(1, "ln -s /dev/full .a.png; tamiss cube --technique shaded --resolution 9x9 -o .a.png",
                  "No space left");
    expectRefusal(1, "tamiss --list-styles >/dev/full", "standard output");
}

TEST(CommandLine, OneBadModelOfSeveralDoesNotStopTheOthers) {
    const test::Shell shell;
    shell.write("bad.obj", "f 1 2 3");
    shell.write("bad-scene.toml", "[scene");
    shell.write("my {frame}.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3");
    const std::string flags = " --style plain --resolution 48x48 -o ";
    const test::Outcome outcome =
        shell.run("mkdir out; tamiss torus bad.obj my*.obj bad-scene.toml cube" + flags + "out/{model}.png");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err,
                testing::AllOf(HasSubstr("bad.obj: "), HasSubstr("bad-scene.toml:1"), HasSubstr("2 of 5")));
    EXPECT_EQ(shell.must("ls out"), "cube.png\nmy frame}.png\ntorus.png\n");
    shell.must("tamiss cube" + flags + "{model}.png && cmp cube.png out/cube.png");
}

TEST(CommandLine, AScenesSizeAndLookGiveWayToFlags) {
    const test::Shell shell;
    const std::string scene = shell.write("scene.toml", R"(camera.azimuth = 7
        stroke.wave = 3
        scene = {model = "sub/fox.glb", style = "pencil", size = [30, 20], scale = 2})");
    const Request whole = parse({scene, "-o", "{model}.png"});
    EXPECT_EQ(whole.model, (shell / "sub/fox.glb").string());
    EXPECT_EQ(whole.outputs.at(0), "scene.png");
    EXPECT_TRUE(sameCanvas(whole.canvas, {{30, 20}, 2}));
    EXPECT_TRUE(whole.settings ==
                parse({"--style", "pencil", "-Dcamera.azimuth=7", "-Dstroke.wave=3"}).settings);

    const Request changed = parse({scene, "--style", "plain", "--resolution", "9x9", "-o", "a.png"});
    EXPECT_TRUE(sameCanvas(changed.canvas, {{9, 9}}));
    EXPECT_TRUE(changed.settings == Settings{.cameraAzimuth = 7});
}

TEST(CommandLine, AStylesClipIsOnlyWarnedOfWhereTheModelLacksIt) {
    const test::Shell shell;
    test::writeSlidingModel(shell, "slide.gltf");
    shell.write("old.toml",
                "version = 1\nrender.technique = 'shaded'\n[animation]\nclip = 'slide'\ntime = 0.25");
    const std::string draw = "tamiss --resolution 16x16 ";
    const test::Outcome outcome = shell.run(draw + "cube --style old.toml -o cube.png");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, StartsWith("tamiss: warning: cube: there is no clip \"slide\""));
    EXPECT_GT(test::meanInk(shell.picture("cube.png")), 0.05);
    EXPECT_EQ(shell.run(draw + "cube --style old.toml -D animation.clip=slide -o a.png").status, 2);
    shell.must(draw + "slide.gltf --style old.toml -o a.png && " + draw +
               "slide.gltf --style plain --config old.toml -o b.png && cmp a.png b.png");
}

TEST(CommandLine, BashCompletesFromTheTables) {
    const test::Shell shell;
    shell.must("mkdir -p .config/tamiss/styles; touch .config/tamiss/styles/pewter.toml 'kettle 2.obj'");
    shell.write("complete", "source " + quotedArgument(TAMISS_SOURCE_DIR "/packaging/tamiss.bash") + R"(
        COMP_WORDBREAKS=' =' COMP_LINE="tamiss $1"; COMP_POINT=${#COMP_LINE}
        _tamiss tamiss; printf '%s|' "${COMPREPLY[@]}")");
    for (const auto& [typed, offered] : {std::pair("--tec", "--technique|"),
                                         {"--technique r", "rptam|"},
                                         {"--view=p", "plan|"},
                                         {"--compare tam,l", "tam,line-width|"},
                                         {"--style pe", "pencil|pewter|"},
                                         {"-D hatch.sp", "hatch.spacing=|"},
                                         {"-Dsvg.mode=", "art|plotter|"},
                                         {"--info k", "knight|knot|kettle 2.obj|"},
                                         {"-o kettle\\ ", "kettle 2.obj|"},
                                         {"--frames ", "|"}})
        EXPECT_EQ(shell.must("bash complete " + quotedArgument(typed)), offered) << typed;
}

TEST(CommandLine, ListingsGoToStandardOutput) {
    const test::Shell shell;
    EXPECT_THAT(shell.must("tamiss --version"), StartsWith("tamiss "));
    EXPECT_THAT(shell.must("tamiss --help | head -n 12"),
                testing::AllOf(HasSubstr("Examples"), HasSubstr("plotter")));
    shell.must("mkdir -p .config/tamiss/styles; echo '# Grey' > .config/tamiss/styles/pewter.toml");
    EXPECT_THAT(shell.must("tamiss --list-styles"),
                testing::AllOf(HasSubstr("plain"), testing::ContainsRegex("pewter +Grey")));
    EXPECT_THAT(shell.must("tamiss --list-settings -D camera.zoom=7"),
                testing::ContainsRegex("camera.zoom +7 "));
}

TEST(Docs, SettingsPageIsCurrent) {
    EXPECT_TRUE(readFile(TAMISS_SOURCE_DIR "/docs/settings.md", 1 << 20) == settingsReference())
        << "Run: build/tamiss --list-settings --markdown > docs/settings.md";
}

TEST(Docs, UsagePageNamesEveryFlag) {
    const std::string page = readFile(TAMISS_SOURCE_DIR "/docs/usage.md", 1 << 20);
    const std::string flags = test::Shell().must("tamiss --help | grep -o -e '--[a-z-]*'");
    EXPECT_THAT(flags, HasSubstr("--compare"));
    for (const std::string_view flag : split(flags, '\n'))
        EXPECT_NE(page.find(flag), std::string::npos) << flag;
}

TEST(CopiedCommand, PassesThroughAShellToTheSameRequest) {
    const Settings settings = test::allChanged(test::kAwkwardPath);
    const Canvas canvas{{321, 123}, 2, true};
    const test::Shell shell;
    const std::string printed =
        shell.must("tamiss() { printf '%s\\0' \"$@\"; }; " + commandFor("-it's.obj", settings, canvas));
    const std::vector<std::string_view> words = split(printed, '\0');
    const Request request = parse({words.begin(), words.end() - 1});
    EXPECT_TRUE(request.settings == settings);
    EXPECT_TRUE(sameCanvas(request.canvas, canvas));
    EXPECT_EQ(request.model, (std::filesystem::current_path() / "-it's.obj").string());
}

TEST(CopiedCommand, NamesOnlyWhatDiffersFromTheNearestStyle) {
    const Request request = parse({"knot", "-D", "camera.zoom=2.5"});
    EXPECT_EQ(commandFor("knot", request.settings, {}),
              "tamiss knot --style ink -D camera.zoom=2.5 --resolution 1200x1200");
}

TEST(Frames, TurnZoomAndPlayAsDocumented) {
    const Request request = parse({"-o", "{frame}.png", "--frames", "5", "--turntable", "100", "--zoom-to",
                                   "32", "-Dcamera.zoom=2", "-Dcamera.azimuth=1", "-Danimation.clip=1",
                                   "-Danimation.time=1", "-Danimation.fps=4"});
    gl::HeadlessContext context;
    Stage stage(context.driver());
    for (int frame = 0; frame < 5; ++frame) {
        const Settings settings = settingsOfFrame(request, stage, frame);
        EXPECT_FLOAT_EQ(settings.cameraAzimuth, 1 + 20 * frame);
        EXPECT_FLOAT_EQ(settings.cameraZoom.value_or(0), 2 << frame);
        EXPECT_FLOAT_EQ(settings.animationTime, 1 + frame / 4.0F);
    }
    EXPECT_EQ(pathOfFrame("{frame}/a{frame}.png", 12), "0012/a0012.png");
}

}  // namespace
}  // namespace tamiss

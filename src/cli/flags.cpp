#include "cli/flags.hpp"

#include <fmt/format.h>
#include <CLI/CLI.hpp>

#include <charconv>

#include "app/models.hpp"
#include "app/standard_views.hpp"
#include "base/text.hpp"
#include "settings/catalog.hpp"

namespace tamiss {
namespace {

constexpr const char* kHelpHead = R"(Draws a 3D model as pen-and-ink hatching.

Examples:
  tamiss fox.glb                                    Open it in a window
  tamiss fox.glb --style engraving -o fox.png       Write a picture; no display is needed
  tamiss fox.glb -D hatch.spacing=6 -o fox.svg      Change any setting, and write vectors
  tamiss fox.glb -D svg.mode=plotter -o plot.svg    Plot it on A4 with a 0.3 mm pen
  tamiss fox.glb -D svg.page=a3 -o plot.gcode       The same on A3, as G-code or .hpgl
  tamiss fox.glb -o turn.gif                        Record a full turn
  tamiss *.stl -o '{model}.png'                     Draw several models
  tamiss scene.toml                                 Open a scene that the window has saved
)";

void addCount(CLI::App& app, const std::string& flag, auto& count, int most, const std::string& help) {
    const auto take = [flag, &count, most](const std::string& text) {
        const int number = parseWholeNumber(text);
        if (number < 1 || number > most)
            throw UsageError("{} cannot be '{}'; it takes whole numbers from 1 to {}", flag, text, most);
        count = number;
    };
    app.add_option_function<std::string>(flag, take, help)->type_name("N");
}

void declareFlags(CLI::App& app, Arguments& given) {
    Request& request = given.request;
    app.allow_windows_style_options(false);
    app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    const auto repeatable = [](CLI::Option* option) { return option->allow_extra_args(false)->take_all(); };
    app.add_option("MODEL", given.inputs,
                   fmt::format("A file, a saved scene, or {}", fmt::join(builtInModels(), ", ")))
        ->take_all()
        ->type_name("");
    app.add_flag("--info", given.wantsInfo, "Print the model's parts, materials, cameras and clips as JSON");
    const auto hasText = [](const std::string& pattern) {
        return trim(pattern).empty() ? "needs a pattern" : "";
    };
    repeatable(
        app.add_option("--hide", given.selection.hide, "Leave out parts or materials, by name with * and ?"))
        ->check(hasText)
        ->type_name("PATTERN");
    repeatable(app.add_option("--only", given.selection.only, "Draw only these, even if they are hidden"))
        ->check(hasText)
        ->type_name("PATTERN");
    app.add_option("--technique", given.technique, allowedText(findSetting("render.technique")))
        ->type_name("NAME");
    app.add_option("--compare", given.compare, "Labelled panels side by side, with the same view")
        ->type_name("NAME,NAME,...");
    app.add_option("--style", given.style, "A name from --list-styles (default ink), or a file")
        ->type_name("NAME|FILE.toml");
    app.add_option("--view", given.view, fmt::format("A parallel view: {}", fmt::join(viewNames(), ", ")))
        ->type_name("NAME");
    repeatable(app.add_option("--config", given.configs, "Saved settings; later files win"))
        ->type_name("FILE.toml");
    repeatable(
        app.add_option("-D", given.definitions, "Any setting. Order: defaults < style < config < flags"))
        ->type_name("KEY=VALUE");
    repeatable(app.add_option("-o,--output", request.outputs,
                              ".png .jpg .svg .pdf .hpgl .gcode .json .gif .mp4; {model} becomes the model's "
                              "name, and {frame} 0000, 0001, ..."))
        ->type_name("FILE");
    app.add_option("--resolution", given.resolution, "Size of the whole picture (default 1200x1200)")
        ->type_name("WxH");
    addCount(app, "--scale", given.scale, 64, "The same drawing with N times the pixels each way (1 to 64)");
    app.add_flag("--no-background", request.canvas.transparent, "Transparent paper");
    addCount(app, "--frames", request.frames, kMostFrames, "How many frames to write");
    app.add_option("--turntable", request.turntable, "Frame k adds DEG*k/N to the azimuth")->type_name("DEG");
    app.add_option("--zoom-to", request.zoomTo, "Zooms from camera.zoom to this over the frames")
        ->type_name("ZOOM");
    app.add_option("--frame-range", given.range, "Writes only these of the frames, counted from 0")
        ->type_name("FIRST-LAST");
    app.add_option("--tam-sheet", request.tamSheet, "Saves the tonal art map as a labelled sheet")
        ->check([](const std::string& name) { return name.empty() ? "needs a file name" : ""; })
        ->type_name("FILE.png");
    addCount(app, "--bench", request.benchFrames, kMostFrames, "Time N frames and print JSON");
    CLI::Option* list =
        app.add_flag("--list-settings", given.wantsSettings, "List every setting with its value and range");
    app.add_flag("--markdown", given.asMarkdown, "List them as a reference page")->needs(list);
    app.add_flag("--list-styles", given.wantsStyles, "List the built-in styles and your own");
    app.add_flag("--list-devices", given.wantsDevices, "List the devices that can draw without a display");
    app.add_option("--device", request.device, "One of those, for -o and --bench (default: the first GPU)")
        ->type_name("NUMBER|NAME");
    app.set_version_flag("--version", "tamiss " TAMISS_VERSION);
}

/// Whether most letters of each are in the other.
bool areAlike(std::string a, std::string b) {
    std::ranges::sort(a);
    std::ranges::sort(b);
    std::string shared;
    std::ranges::set_intersection(a, b, std::back_inserter(shared));
    return 3 * shared.size() >= 2 * std::max(a.size(), b.size());
}

/// Empty if nothing is near. A setting's key is often tried as a flag.
std::string meantBy(std::string_view unknown) {
    const std::string word =
        lowerCase(unknown.substr(std::min(unknown.find_first_not_of('-'), unknown.size())));
    const std::vector<Flag> flags = allFlags();
    std::vector<std::string_view> names;
    for (const Flag& flag : flags) {
        if (!flag.name.starts_with("--")) continue;
        names.push_back(std::string_view(flag.name).substr(2));
        if (word.size() > 2 && names.back().starts_with(word)) return flag.name;
    }
    const size_t flagCount = names.size();
    for (const Setting& setting : allSettings()) names.push_back(setting.key);
    const std::string nearest(nearestWord(word, names));
    if (!areAlike(word, nearest) && !areAlike(word, nearest.substr(nearest.find('.') + 1))) return {};
    const bool isFlag =
        std::count(names.begin(), names.begin() + static_cast<ptrdiff_t>(flagCount), nearest) > 0;
    return isFlag ? "--" + nearest : fmt::format("-D {}=VALUE", nearest);
}

UsageError unknownFlag(std::string_view argument) {
    const std::string_view flag = argument.substr(0, argument.find('='));
    const std::string meant = meantBy(flag);
    if (meant.empty()) return UsageError("unknown flag '{}'; see tamiss --help", flag);
    return UsageError("unknown flag '{}'; did you mean '{}'?", flag, meant);
}

}  // namespace

int parseWholeNumber(std::string_view text) {
    const std::string_view digits = trim(text);
    int number = -1;
    const char* end = digits.data() + digits.size();
    return std::from_chars(digits.data(), end, number).ptr == end ? number : -1;
}

std::vector<std::string_view> viewNames() {
    std::vector<std::string_view> names(kStandardViews.size());
    std::ranges::transform(kStandardViews, names.begin(), &StandardView::name);
    return names;
}

std::vector<Flag> allFlags() {
    CLI::App app;
    Arguments unused;
    declareFlags(app, unused);
    std::vector<Flag> flags;
    for (const CLI::Option* option : app.get_options()) {
        const std::string takes = option->get_items_expected_max() > 0 ? option->get_type_name() : "";
        for (const std::string& name : option->get_snames()) flags.push_back({"-" + name, takes});
        for (const std::string& name : option->get_lnames()) flags.push_back({"--" + name, takes});
    }
    return flags;
}

std::optional<Arguments> readFlags(int argc, const char* const* argv) {
    CLI::App app(kHelpHead, "tamiss");
    Arguments given;
    declareFlags(app, given);
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& answered) {
        app.exit(answered);
        return std::nullopt;
    } catch (const CLI::ParseError& error) {
        if (!app.remaining().empty()) throw unknownFlag(app.remaining().front());
        throw UsageError("{}; see tamiss --help", error.what());
    }
    if (given.inputs.empty()) given.inputs = {given.request.model};
    return given;
}

}  // namespace tamiss

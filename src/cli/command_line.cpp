#include "cli/command_line.hpp"

#include <fmt/format.h>
#include <CLI/CLI.hpp>

#include <charconv>

#include "app/comparison.hpp"
#include "app/console.hpp"
#include "app/models.hpp"
#include "app/standard_views.hpp"
#include "base/text.hpp"
#include "cli/info.hpp"
#include "cli/listings.hpp"
#include "settings/catalog.hpp"
#include "settings/settings_file.hpp"

namespace tamiss {
namespace {

/// -1 for what is not one. Unlike CLI11, it does not take a leading zero for octal.
int parseWholeNumber(std::string_view text) {
    const std::string_view digits = trim(text);
    int number = -1;
    const char* end = digits.data() + digits.size();
    return std::from_chars(digits.data(), end, number).ptr == end ? number : -1;
}

/// With one of `separators` between the two.
glm::ivec2 parsePair(std::string_view text, std::string_view separators) {
    const size_t middle = text.find_first_of(separators);
    if (middle == std::string_view::npos) return {parseWholeNumber(text), -1};
    return {parseWholeNumber(text.substr(0, middle)), parseWholeNumber(text.substr(middle + 1))};
}

glm::ivec2 parseResolution(const std::string& text) {
    const glm::ivec2 size = parsePair(text, "xX,");
    if (std::min(size.x, size.y) < 1 || std::max(size.x, size.y) > kLongestSide) {
        throw UsageError("--resolution cannot be '{}'; it takes WxH, each from 1 to {}", text, kLongestSide);
    }
    return size;
}

FrameRange parseFrameRange(const std::string& text) {
    glm::ivec2 ends = parsePair(text, "-");
    if (text.find('-') == std::string::npos) ends.y = ends.x;
    if (ends.x < 0 || ends.y < ends.x)
        throw UsageError("--frame-range cannot be '{}'; it takes FIRST-LAST or one frame, counted from 0",
                         text);
    return {ends.x, ends.y};
}

void addCount(CLI::App& app, const std::string& flag, auto& count, int most, const std::string& help) {
    const auto take = [flag, &count, most](const std::string& text) {
        const int number = parseWholeNumber(text);
        if (number < 1 || number > most)
            throw UsageError("{} cannot be '{}'; it takes whole numbers from 1 to {}", flag, text, most);
        count = number;
    };
    app.add_option_function<std::string>(flag, take, help)->type_name("N");
}

/// Gives the setting that it has changed.
const Setting& applyDefinition(Settings& settings, std::string_view definition) {
    const size_t equals = definition.find('=');
    if (equals == std::string_view::npos) throw UsageError("-D takes KEY=VALUE, not '{}'", definition);
    const Setting& setting = findSetting(trim(definition.substr(0, equals)));
    assign(settings, setting.key, definition.substr(equals + 1));
    return setting;
}

std::string viewNames() {
    std::vector<std::string_view> names(kStandardViews.size());
    std::ranges::transform(kStandardViews, names.begin(), &StandardView::name);
    return fmt::to_string(fmt::join(names, ", "));
}

/// Such a view is framed automatically, unless -D gives a zoom.
void applyView(Settings& settings, const std::string& name) {
    const auto view = std::ranges::find(kStandardViews, lowerCase(name), &StandardView::name);
    if (view == kStandardViews.end())
        throw UsageError("--view cannot be '{}'; it takes {}", name, viewNames());
    view->applyTo(settings);
    settings.cameraZoom.reset();
    settings.cameraPanX = settings.cameraPanY = 0;
}

void checkConsistent(const Request& request) {
    const glm::ivec2 pixels = request.canvas.pixels();
    if (std::max(pixels.x, pixels.y) > kLongestSide) {
        throw UsageError("--scale {} makes the picture {}x{}; the limit is {} a side", request.canvas.scale,
                         pixels.x, pixels.y, kLongestSide);
    }
    if (!(std::abs(request.turntable.value_or(0)) <= 1e6F))
        throw UsageError("--turntable takes degrees from -1000000 to 1000000");
    if (request.zoomTo && clampedTo("camera.zoom", *request.zoomTo) != *request.zoomTo)
        throw UsageError("--zoom-to takes {}", allowedText(findSetting("camera.zoom")));
    if (!request.drawsUnseen() && (request.frames || request.range || request.turntable || request.zoomTo))
        throw UsageError(
            "--frames, --frame-range, --turntable and --zoom-to record to files; name one with -o");
    if (!request.drawsUnseen() && !request.device.empty())
        throw UsageError(
            "--device is for -o and --bench; the desktop chooses a window's GPU, as with DRI_PRIME=1");
    const size_t compared = comparedTechniques(request.settings).size();
    if (request.benchFrames > 0 && compared > 0)
        throw UsageError("--bench times one technique, not a comparison");
    if (request.settings.compareSplit && compared != 0 && compared != 2)
        throw UsageError("compare.split needs two techniques, not {}", compared);
}

}  // namespace

std::optional<Request> parseCommandLine(int argc, const char* const* argv) {
    Request request;
    std::optional<std::string> technique;
    std::optional<std::string> compare;
    std::optional<std::string> view;
    std::optional<std::string> range;
    std::vector<std::string> configs;
    std::optional<std::string> resolution;
    std::vector<std::string> definitions;
    Selection selection;
    bool wantsInfo = false;
    bool wantsSettings = false;
    bool asMarkdown = false;
    bool wantsStyles = false;
    bool wantsDevices = false;

    CLI::App app(
        "Draws a 3D model as pen-and-ink hatching: in a window, or with -o or --bench without a display.",
        "tamiss");
    app.allow_windows_style_options(false);
    app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    const auto repeatable = [](CLI::Option* option) { return option->allow_extra_args(false)->take_all(); };
    app.add_option("MODEL", request.model, fmt::format("A file, or {}", fmt::join(builtInModels(), ", ")))
        ->type_name("");
    app.add_flag("--info", wantsInfo, "Print the model's parts, materials, cameras and clips as JSON");
    const auto hasText = [](const std::string& pattern) {
        return trim(pattern).empty() ? "needs a pattern" : "";
    };
    repeatable(app.add_option("--hide", selection.hide, "Leave out parts or materials, by name with * and ?"))
        ->check(hasText)
        ->type_name("PATTERN");
    repeatable(app.add_option("--only", selection.only, "Draw only these, even if they are hidden"))
        ->check(hasText)
        ->type_name("PATTERN");
    app.add_option("--technique", technique, allowedText(findSetting("render.technique")))->type_name("NAME");
    app.add_option("--compare", compare, "Labelled panels side by side, with the same view")
        ->type_name("NAME,NAME,...");
    app.add_option("--style", request.style, "A name from --list-styles (default ink), or a file")
        ->type_name("NAME|FILE.toml");
    app.add_option("--view", view, fmt::format("A parallel view: {}", viewNames()))->type_name("NAME");
    repeatable(app.add_option("--config", configs, "Saved settings; later files win"))
        ->type_name("FILE.toml");
    repeatable(app.add_option("-D", definitions, "Any setting. Order: defaults < style < config < flags"))
        ->type_name("KEY=VALUE");
    repeatable(
        app.add_option("-o,--output", request.outputs,
                       ".png .jpg .svg .pdf .hpgl .gcode .json .gif .mp4; {frame} becomes 0000, 0001, ..."))
        ->type_name("FILE");
    app.add_option("--resolution", resolution, "Size of the whole picture (default 1200x1200)")
        ->type_name("WxH");
    addCount(app, "--scale", request.canvas.scale, 64,
             "The same drawing with N times the pixels each way (1 to 64)");
    app.add_flag("--no-background", request.canvas.transparent, "Transparent paper");
    addCount(app, "--frames", request.frames, kMostFrames, "How many frames to write");
    app.add_option("--turntable", request.turntable, "Frame k adds DEG*k/N to the azimuth")->type_name("DEG");
    app.add_option("--zoom-to", request.zoomTo, "Zooms from camera.zoom to this over the frames")
        ->type_name("ZOOM");
    app.add_option("--frame-range", range, "Writes only these of the frames, counted from 0")
        ->type_name("FIRST-LAST");
    app.add_option("--tam-sheet", request.tamSheet, "Saves the tonal art map as a labelled sheet")
        ->check([](const std::string& name) { return name.empty() ? "needs a file name" : ""; })
        ->type_name("FILE.png");
    addCount(app, "--bench", request.benchFrames, kMostFrames, "Time N frames and print JSON");
    CLI::Option* list =
        app.add_flag("--list-settings", wantsSettings, "List every setting with its value and range");
    app.add_flag("--markdown", asMarkdown, "List them as a reference page")->needs(list);
    app.add_flag("--list-styles", wantsStyles, "List the built-in styles");
    app.add_flag("--list-devices", wantsDevices, "List the devices that can draw without a display");
    app.add_option("--device", request.device, "One of those, for -o and --bench (default: the first GPU)")
        ->type_name("NUMBER|NAME");
    app.set_version_flag("--version", "tamiss " TAMISS_VERSION);
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& answered) {
        app.exit(answered);
        return std::nullopt;
    } catch (const CLI::ParseError& error) {
        throw UsageError("{}; see tamiss --help", error.what());
    }

    request.viewGiven = setsView(applyStyle(request.settings, request.style));
    for (const std::string& config : configs)
        request.viewGiven |= setsView(applySettingsFile(request.settings, config));
    if (view) applyView(request.settings, *view);
    for (const std::string& definition : definitions)
        request.definedKeys.push_back(applyDefinition(request.settings, definition).key);
    request.viewGiven |= view || setsView(request.definedKeys);
    if (technique) assign(request.settings, "render.technique", *technique);
    if (technique || compare) assign(request.settings, "compare.techniques", compare.value_or(""));
    for (const std::string& pattern : selection.hide) appendPattern(request.settings.surfaceHide, pattern);
    for (const std::string& pattern : selection.only) appendPattern(request.settings.surfaceOnly, pattern);

    const bool wantsList = wantsInfo || wantsSettings || wantsStyles || wantsDevices;
    if (wantsList && !request.outputs.empty()) throw UsageError("lists go to standard output, not to -o");
    if (wantsInfo) fmt::print("{}", modelInfo(request.model, request.settings, consoleReports().warn));
    if (wantsSettings) fmt::print("{}", asMarkdown ? settingsReference() : settingsList(request.settings));
    if (wantsStyles) fmt::print("{}", stylesList());
    if (wantsDevices) fmt::print("{}", devicesList());
    if (wantsList) return std::nullopt;

    request.sizeGiven = resolution.has_value();
    if (!request.settings.compareTechniques.empty())
        request.canvas.size = usualComparisonSize(request.settings);
    if (resolution) request.canvas.size = parseResolution(*resolution);
    if (range) request.range = parseFrameRange(*range);
    checkConsistent(request);
    return request;
}

}  // namespace tamiss

#include "cli/command_line.hpp"

#include <fmt/format.h>

#include <map>

#include "app/comparison.hpp"
#include "app/console.hpp"
#include "app/export.hpp"
#include "app/scene_file.hpp"
#include "app/standard_views.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "cli/completion.hpp"
#include "cli/info.hpp"
#include "cli/listings.hpp"
#include "settings/catalog.hpp"
#include "settings/settings_file.hpp"

namespace tamiss {
namespace {

constexpr std::string_view kModelMark = "{model}";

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

/// Gives the setting that it has changed.
const Setting& applyDefinition(Settings& settings, std::string_view definition) {
    const size_t equals = definition.find('=');
    if (equals == std::string_view::npos) throw UsageError("-D takes KEY=VALUE, not '{}'", definition);
    const Setting& setting = findSetting(trim(definition.substr(0, equals)));
    assign(settings, setting.key, definition.substr(equals + 1));
    return setting;
}

/// Such a view is framed automatically, unless -D gives a zoom.
void applyView(Settings& settings, const std::string& name) {
    const auto view = std::ranges::find(kStandardViews, lowerCase(name), &StandardView::name);
    if (view == kStandardViews.end())
        throw UsageError("--view cannot be '{}'; it takes {}", name, fmt::join(viewNames(), ", "));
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

std::string pathForModel(std::string pattern, const std::string& input) {
    std::string name = std::filesystem::path(input).stem().string();
    std::erase(name, '{');  // It might start a {frame}.
    for (size_t at = pattern.find(kModelMark); at != std::string::npos;
         at = pattern.find(kModelMark, at + name.size()))
        pattern.replace(at, kModelMark.size(), name);
    return pattern;
}

/// The model with its style, or the scene.
Request startOf(const std::string& input, const std::optional<std::string>& style) {
    Request request;
    if (!isSettingsFile(input)) {
        request.model = input;
        takeStyle(request, style.value_or(request.style));
        return request;
    }
    const Report warn = consoleReports().warn;
    if (const std::optional<Request> scene = requestOfScene(input, warn)) {
        request = *scene;
    } else {
        takeStyle(request, input);
        warn(fmt::format("{}: it names no model, so this is the {}; give it as MODEL --config FILE", input,
                         request.model));
    }
    if (!style) return request;
    Settings styled;
    applyStyle(styled, request.style);
    removeStyle(request.settings, styled);
    takeStyle(request, *style);
    return request;
}

void applyFlags(Request& request, const Arguments& given) {
    const auto noteGiven = [&](const Keys& keys) {
        request.viewGiven |= setsView(keys);
        if (std::ranges::count(keys, "animation.clip") > 0) request.clipFromStyle = false;
    };
    Settings& settings = request.settings;
    for (const std::string& config : given.configs) noteGiven(applySettingsFile(settings, config));
    if (given.view) applyView(settings, *given.view);
    request.viewGiven |= given.view.has_value();
    for (const std::string& definition : given.definitions)
        request.definedKeys.push_back(applyDefinition(settings, definition).key);
    noteGiven(request.definedKeys);
    if (given.technique) assign(settings, "render.technique", *given.technique);
    if (given.technique || given.compare) assign(settings, "compare.techniques", given.compare.value_or(""));
    for (const std::string& pattern : given.selection.hide) appendPattern(settings.surfaceHide, pattern);
    for (const std::string& pattern : given.selection.only) appendPattern(settings.surfaceOnly, pattern);
}

/// Without the checks, which a listing does not need.
Request settledRequest(const Arguments& given, const std::string& input) {
    const Request start = startOf(input, given.style);
    Request request = given.request;
    request.model = start.model;
    request.style = start.style;
    request.settings = start.settings;
    request.viewGiven = start.viewGiven;
    request.clipFromStyle = start.clipFromStyle;
    applyFlags(request, given);

    request.sizeGiven = given.resolution.has_value();
    request.sizeFromScene = start.sizeFromScene && !request.sizeGiven;
    if (!request.settings.compareTechniques.empty())
        request.canvas.size = usualComparisonSize(request.settings);
    if (request.sizeFromScene) request.canvas.size = start.canvas.size;
    // A window has the scale of its display.
    request.canvas.scale =
        given.scale.value_or(request.sizeFromScene && request.drawsUnseen() ? start.canvas.scale : 1);
    return request;
}

/// False if none is asked for.
bool printLists(const Arguments& given) {
    if (!given.wantsInfo && !given.wantsSettings && !given.wantsStyles && !given.wantsDevices) return false;
    if (!given.request.outputs.empty()) throw UsageError("lists go to standard output, not to -o");
    const Request request = settledRequest(given, given.inputs.front());
    if (given.wantsInfo) fmt::print("{}", modelInfo(request.model, request.settings, consoleReports().warn));
    if (given.wantsSettings)
        fmt::print("{}", given.asMarkdown ? settingsReference() : settingsList(request.settings));
    if (given.wantsStyles) fmt::print("{}", stylesList());
    if (given.wantsDevices) fmt::print("{}", devicesList());
    return true;
}

/// What would go wrong for every model is said once, before any is drawn.
void checkSeveral(const Arguments& given) {
    const Request& common = given.request;
    if (common.outputs.empty() || common.benchFrames > 0 || !common.tamSheet.empty()) {
        throw UsageError(
            "'{}' is a second model, and several are only for writing files, as with -o '{}.png'{}",
            given.inputs[1], kModelMark,
            isSettingsFile(given.inputs[1]) ? "; settings follow --config or --style" : "");
    }
    std::map<std::filesystem::path, std::string_view> writers;
    for (const std::string& output : common.outputs) {
        if (output.find(kModelMark) == std::string::npos)
            throw UsageError("{}: with several models the name needs {}, or each would replace the last",
                             output, kModelMark);
        for (const std::string& input : given.inputs) {
            const std::string path = pathForModel(output, input);
            const auto [writer, isFree] = writers.emplace(resolvedPath(path), input);
            if (!isFree) throw UsageError("{}: both {} and {} would write it", path, writer->second, input);
        }
    }
    const Request usual = requestOf(given, common.model);
    // A scene has settings of its own, which may allow what the usual ones do not.
    if (std::ranges::any_of(given.inputs, isSettingsFile)) return;
    for (const std::string& output : common.outputs) checkExportable(output, usual.settings, usual.canvas);
}

}  // namespace

Request requestOf(const Arguments& arguments, const std::string& input) {
    Request request = settledRequest(arguments, input);
    if (arguments.resolution) request.canvas.size = parseResolution(*arguments.resolution);
    if (arguments.range) request.range = parseFrameRange(*arguments.range);
    for (std::string& output : request.outputs) output = pathForModel(output, input);
    checkConsistent(request);
    return request;
}

std::optional<Arguments> parseCommandLine(int argc, const char* const* argv) {
    if (argc == 4 && std::string_view(argv[1]) == "--complete") {
        fmt::print("{}", completions(argv[2], argv[3]));
        return std::nullopt;
    }
    std::optional<Arguments> given = readFlags(argc, argv);
    if (given && given->inputs.size() > 1) checkSeveral(*given);
    if (given && printLists(*given)) return std::nullopt;
    return given;
}

}  // namespace tamiss

#include "app/command_line.hpp"

#include <fmt/format.h>
#include <CLI/CLI.hpp>

#include <charconv>

#include "app/models.hpp"
#include "base/text.hpp"
#include "settings/catalog.hpp"
#include "settings/settings_file.hpp"

namespace tamiss {
namespace {

constexpr int kLongestSide = 16384;

glm::ivec2 parseResolution(const std::string& text) {
    const std::string lower = lowerCase(text);
    const auto sides = split(lower, lower.find(',') != std::string::npos ? ',' : 'x');
    glm::ivec2 size(0);
    for (int i = 0; i < 2 && sides.size() == 2; ++i) {
        const std::string_view side = trim(sides[i]);
        if (std::from_chars(side.data(), side.data() + side.size(), size[i]).ptr != side.data() + side.size())
            size[i] = 0;
    }
    if (std::min(size.x, size.y) < 1 || std::max(size.x, size.y) > kLongestSide) {
        throw UsageError("--resolution cannot be '{}'; it takes WxH, each from 1 to {}", text, kLongestSide);
    }
    return size;
}

void applyDefinition(Settings& settings, std::string_view definition) {
    const size_t equals = definition.find('=');
    if (equals == std::string_view::npos) throw UsageError("-D takes KEY=VALUE, not '{}'", definition);
    assign(settings, trim(definition.substr(0, equals)), definition.substr(equals + 1));
}

void listSettings(const Settings& settings) {
    for (const Setting& setting : allSettings()) {
        fmt::print("{:<24} {:<9} {} ({})\n", setting.key, valueText(setting, settings), setting.help,
                   allowedText(setting));
    }
}

void listStyles() {
    for (const auto& [name, summary] : builtInStyles()) fmt::print("{:<10} {}\n", name, summary);
}

}  // namespace

std::optional<Request> parseCommandLine(int argc, const char* const* argv) {
    Request request;
    std::string style = "ink";
    std::optional<std::string> technique;
    std::optional<std::string> config;
    std::optional<std::string> resolution;
    std::vector<std::string> definitions;
    bool wantsSettings = false;
    bool wantsStyles = false;

    CLI::App app(
        "Draws a 3D model as pen-and-ink hatching: in a window, or with -o or --bench without a display.",
        "tamiss");
    app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    const auto repeatable = [](CLI::Option* option) { return option->allow_extra_args(false)->take_all(); };
    app.add_option("MODEL", request.model, fmt::format("A file, or {}", fmt::join(builtInModels(), ", ")))
        ->type_name("");
    app.add_option("--technique", technique, allowedText(findSetting("render.technique")))->type_name("NAME");
    app.add_option("--style", style, "A name from --list-styles (default ink), or a file")
        ->type_name("NAME|FILE.toml");
    app.add_option("--config", config, "Saved settings")->type_name("FILE.toml");
    repeatable(app.add_option("-D", definitions, "Any setting. Order: defaults < style < config < flags"))
        ->type_name("KEY=VALUE");
    repeatable(
        app.add_option("-o,--output", request.outputs, ".png .jpg .json; {frame} becomes 0000, 0001, ..."))
        ->type_name("FILE");
    app.add_option("--resolution", resolution, "Picture size (default 1200x1200)")->type_name("WxH");
    app.add_option("--scale", request.canvas.scale, "The same drawing with N times the pixels each way")
        ->check(CLI::Range(1, 64).description(""))
        ->type_name("N");
    app.add_flag("--no-background", request.canvas.transparent, "Transparent paper");
    app.add_option("--frames", request.frames, "How many frames to write")
        ->check(CLI::Range(1, 1000000).description(""))
        ->type_name("N");
    app.add_option("--turntable", request.turntable, "Frame k adds DEG*k/N to the azimuth")->type_name("DEG");
    app.add_option("--bench", request.benchFrames, "Time N frames and print JSON")
        ->check(CLI::Range(1, 1000000).description(""))
        ->type_name("N");
    app.add_flag("--list-settings", wantsSettings, "List every setting with its value and range");
    app.add_flag("--list-styles", wantsStyles, "List the built-in styles");
    app.set_version_flag("--version", "tamiss " TAMISS_VERSION);
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& answered) {
        app.exit(answered);
        return std::nullopt;
    } catch (const CLI::ParseError& error) {
        throw UsageError("{}; see tamiss --help", error.what());
    }

    applyStyle(request.settings, style);
    if (config) applySettingsFile(request.settings, *config);
    for (const std::string& definition : definitions) applyDefinition(request.settings, definition);
    if (technique) assign(request.settings, "render.technique", *technique);

    if (wantsSettings) listSettings(request.settings);
    if (wantsStyles) listStyles();
    if (wantsSettings || wantsStyles) return std::nullopt;

    request.sizeGiven = resolution.has_value();
    if (resolution) request.canvas.size = parseResolution(*resolution);
    const glm::ivec2 pixels = request.canvas.pixels();
    if (std::max(pixels.x, pixels.y) > kLongestSide) {
        throw UsageError("--scale {} makes the picture {}x{}; the limit is {} a side", request.canvas.scale,
                         pixels.x, pixels.y, kLongestSide);
    }
    if (!(std::abs(request.turntable) <= 1e6F))
        throw UsageError("--turntable takes degrees from -1000000 to 1000000");
    return request;
}

}  // namespace tamiss

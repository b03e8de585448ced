#include "cli/listings.hpp"

#include <fmt/core.h>

#include "base/utf8.hpp"
#include "gl/headless_context.hpp"
#include "settings/catalog.hpp"
#include "settings/settings_file.hpp"

namespace tamiss {
namespace {

constexpr std::string_view kReferenceHead = R"(# Settings

<!-- Made from src/settings/table.inc by: build/tamiss --list-settings --markdown > docs/settings.md -->

Each setting can be given as `-D KEY=VALUE`, in a [settings file](usage.md#settings-files) or in the viewer's panel.
The defaults below are those before any style; `tamiss --style NAME --list-settings` shows a style's values. Sizes in
pixels are meant before `--scale`. Those marked † can differ [by part](parts.md).
)";

}  // namespace

std::string settingsList(const Settings& settings) {
    std::string text;
    for (const Setting& setting : allSettings()) {
        text += fmt::format("{:<24} {:<9} {} ({}{})\n", setting.key, valueText(setting, settings),
                            setting.help, allowedText(setting), setting.traits.byPart ? "; by part" : "");
    }
    return text;
}

std::string settingsReference() {
    std::string text(kReferenceHead);
    for (const std::string_view group : allGroups()) {
        text += fmt::format("\n## {}\n\n| Key | Default | Takes | Meaning |\n|---|---|---|---|\n", group);
        for (const Setting& setting : allSettings()) {
            if (setting.group() != group) continue;
            text += fmt::format("| `{}`{} | {} | {} | {} |\n", setting.key, setting.traits.byPart ? " †" : "",
                                valueText(setting, {}), allowedText(setting), setting.help);
        }
    }
    return text;
}

std::string devicesList() {
    const std::vector<std::string> names = gl::listDevices();
    if (names.empty())
        throw Error("EGL offers no device, so files are drawn on the GPU that the desktop chooses");
    std::string text;
    for (size_t i = 0; i < names.size(); ++i) text += fmt::format("{} {}\n", i + 1, names[i]);
    return text;
}

std::string stylesList() {
    std::string text;
    for (const auto& [name, summary, source] : allStyles()) {
        const std::string where =
            source == name ? "" : fmt::format("{}({})", summary.empty() ? "" : " ", source);
        text += printableUtf8(fmt::format("{:<10} {}{}", name, summary, where)) + '\n';
    }
    return text;
}

}  // namespace tamiss

#include "settings/styles.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/embedded.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "base/user_folders.hpp"
#include "base/utf8.hpp"
#include "settings/settings_file.hpp"

namespace tamiss {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kStyleFolder = "assets/styles/";

std::string firstComment(std::string_view text) {
    return text.starts_with('#') ? printableUtf8(trim(text.substr(1, text.find_first_of("\r\n")))) : "";
}

std::vector<NamedStyle> userStyles() {
    std::vector<NamedStyle> styles;
    std::error_code error;
    for (fs::directory_iterator entry(userStyleFolder(), error), end; !error && entry != end;
         entry.increment(error)) {
        const fs::path& path = entry->path();
        std::error_code ignored;
        if (isSettingsFile(path) && !path.filename().string().starts_with('.') &&
            fs::is_regular_file(path, ignored))
            styles.push_back(styleInFile(path));
    }
    std::ranges::sort(styles, {}, &NamedStyle::name);
    return styles;
}

}  // namespace

NamedStyle styleInFile(const fs::path& path) {
    NamedStyle style{.name = path.stem().string(), .source = fs::absolute(path).lexically_normal().string()};
    try {
        style.summary = firstComment(decodeText(readFile(path, kMostSettingsBytes)));
    } catch (const Error&) {
        // Using the style says what is wrong.
    }
    return style;
}

std::optional<std::string_view> builtInStyleText(std::string_view name) {
    return findEmbedded(fmt::format("{}{}.toml", kStyleFolder, lowerCase(name)));
}

std::vector<NamedStyle> builtInStyles() {
    std::vector<NamedStyle> styles;
    for (const auto& [path, bytes] : embeddedFiles()) {
        if (!path.starts_with(kStyleFolder)) continue;
        const std::string name = fs::path(path).stem().string();
        styles.push_back({name, firstComment(bytes), name});
    }
    return styles;
}

fs::path userStyleFolder() {
    return configFolder().empty() ? fs::path() : configFolder() / "styles";
}

std::vector<NamedStyle> allStyles() {
    std::vector<NamedStyle> styles = builtInStyles();
    std::ranges::move(userStyles(), std::back_inserter(styles));
    return styles;
}

NamedStyle findStyle(const std::string& nameOrPath) {
    const std::string lower = lowerCase(nameOrPath);
    if (const auto text = builtInStyleText(lower)) return {lower, firstComment(*text), lower};
    std::error_code ignored;
    if (fs::is_regular_file(nameOrPath, ignored)) return styleInFile(nameOrPath);
    const std::vector<NamedStyle> styles = allStyles();
    auto named = std::ranges::find(styles, nameOrPath, &NamedStyle::name);
    if (named == styles.end())
        named =
            std::ranges::find(styles, lower, [](const NamedStyle& style) { return lowerCase(style.name); });
    if (named != styles.end()) return *named;
    if (fs::path(nameOrPath).has_extension()) return styleInFile(nameOrPath);
    std::vector<std::string> names(styles.size());
    std::ranges::transform(styles, names.begin(), &NamedStyle::name);
    throw UsageError("unknown style '{}'; give a .toml file or one of {}", nameOrPath,
                     fmt::join(names, ", "));
}

}  // namespace tamiss

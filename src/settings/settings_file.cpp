#include "settings/settings_file.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <array>

#include "base/embedded.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "base/utf8.hpp"
#include "settings/keyframes.hpp"
#include "settings/part_rules.hpp"
#include "settings/part_tables.hpp"
#include "settings/toml_text.hpp"

namespace tamiss {
namespace {

namespace fs = std::filesystem;

constexpr int64_t kFormatVersion = 1;
constexpr size_t kMaxFileBytes = 1 << 20;
constexpr std::string_view kStyleFolder = "assets/styles/";

void applyEntry(Settings& settings, const std::string& key, const toml::node& node, const fs::path& file,
                Keys& keys) {
    if (key == "version") {
        if (nodeText(node) == std::to_string(kFormatVersion)) return;
        throw UsageError("format version {} is unknown; this tamiss reads version {}", nodeText(node),
                         kFormatVersion);
    }
    std::string text = findSetting(key).kind == SettingKind::Flight ? inlineToml(node) : nodeText(node);
    if (text.find(kReplacementCharacter) != std::string::npos)
        throw UsageError("the value of {} is not Unicode; save the file as UTF-8", key);
    // So that a style can travel with its images.
    if (findSetting(key).kind == SettingKind::File && !text.empty())
        text = (file.parent_path() / text).string();
    assign(settings, key, text);
    keys.push_back(findSetting(key).key);
}

void applyTable(Settings& settings, const toml::table& table, const std::string& prefix, const fs::path& file,
                Keys& keys) {
    for (const auto& [name, node] : table) {
        const std::string key = prefix + std::string(name.str());
        if (const toml::table* group = node.as_table(); group != nullptr && key != "camera.keyframe") {
            applyTable(settings, *group, key + ".", file, keys);
            continue;
        }
        try {
            applyEntry(settings, key, node, file, keys);
        } catch (const UsageError& error) {
            throw UsageError("{}:{}: {}", file.string(), node.source().begin.line, error.what());
        }
    }
}

/// TOML knows only the line endings of Unix and Windows.
std::string withKnownLineEndings(std::string text) {
    for (size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\r' && text[i + 1] != '\n') text[i] = '\n';
    }
    return text;
}

/// A comment in a legacy code page does no harm. In a value, the marks make an error.
std::string withForeignBytesMarked(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        const std::string_view before = bytes;
        const bool isValid = takeCharacter(bytes).has_value();
        text += isValid ? before.substr(0, before.size() - bytes.size()) : kReplacementCharacter;
    }
    return text;
}

/// toml++ takes a bare word for whatever value starts with the same letter.
bool suggestsBareWord(std::string_view complaint) {
    constexpr auto kSigns =
        std::to_array<std::string_view>({"expected value", "value type", "boolean", "'nan'", "'inf'"});
    return std::ranges::any_of(kSigns,
                               [&](auto sign) { return complaint.find(sign) != std::string_view::npos; });
}

/// A file's rules follow those of earlier files, unless it says keep_parts = false. Takes both out of the
/// table.
void takePartRules(Settings& settings, toml::table& table, const fs::path& file, Keys& keys) {
    if (const toml::node* keep = table.get("keep_parts")) {
        if (!keep->is_boolean())
            throw UsageError("{}:{}: keep_parts takes true, false", file.string(), keep->source().begin.line);
        if (!keep->value_or(true)) settings.partRules.clear();
    }
    if (const toml::node* tables = table.get("part")) {
        std::ranges::move(readPartTables(*tables, file.string()), std::back_inserter(settings.partRules));
        keys.push_back(findSetting("part").key);
    }
    table.erase("keep_parts");
    table.erase("part");
}

Keys applyToml(Settings& settings, std::string bytes, const fs::path& file) {
    toml::table table;
    try {
        table = toml::parse(withKnownLineEndings(withForeignBytesMarked(decodeText(std::move(bytes)))));
    } catch (const toml::parse_error& error) {
        throw UsageError("{}:{}: {}{}", file.string(), error.source().begin.line, error.description(),
                         suggestsBareWord(error.description()) ? "; words and colours go in quotes" : "");
    }
    Settings changed = settings;
    Keys keys;
    takePartRules(changed, table, file, keys);
    applyTable(changed, table, "", file, keys);
    settings = changed;
    return keys;
}

}  // namespace

bool isSettingsFile(const fs::path& path) {
    return lowerCaseExtension(path) == ".toml";
}

Keys applySettingsFile(Settings& settings, const fs::path& path) {
    return applyToml(settings, readFile(path, kMaxFileBytes), path);
}

Keys applyStyle(Settings& settings, const std::string& nameOrPath) {
    if (const auto text = findEmbedded(fmt::format("{}{}.toml", kStyleFolder, lowerCase(nameOrPath)))) {
        return applyToml(settings, std::string(*text), nameOrPath);
    }
    std::error_code ignored;
    if (fs::path(nameOrPath).has_extension() || fs::is_regular_file(nameOrPath, ignored)) {
        return applySettingsFile(settings, nameOrPath);
    }
    std::vector<std::string> names;
    for (const BuiltInStyle& style : builtInStyles()) names.push_back(style.name);
    throw UsageError("unknown style '{}'; give a .toml file or one of {}", nameOrPath,
                     fmt::join(names, ", "));
}

void removeStyle(Settings& settings, const Settings& style) {
    const Settings defaults;
    for (const Setting& setting : allSettings()) {
        const Scope scope = setting.traits.scope;
        if (scope == Scope::Look || (scope == Scope::Preference && setting.same(settings, style)))
            setting.copy(settings, defaults);
    }
}

std::vector<BuiltInStyle> builtInStyles() {
    std::vector<BuiltInStyle> styles;
    for (const auto& [path, bytes] : embeddedFiles()) {
        if (!path.starts_with(kStyleFolder)) continue;
        const std::string_view comment = bytes.substr(1, bytes.find('\n'));
        styles.push_back({fs::path(path).stem().string(), std::string(trim(comment))});
    }
    return styles;
}

std::string settingsToToml(const Settings& settings) {
    std::string text = fmt::format("version = {}\nkeep_parts = false\n", kFormatVersion);
    for (const std::string_view group : allGroups()) {
        if (group == "part") continue;
        text += fmt::format("\n[{}]\n", group);
        for (const Setting& setting : allSettings()) {
            const bool followsAsTables =
                setting.kind == SettingKind::Flight && !settings.cameraKeyframes.empty();
            if (setting.group() == group && !followsAsTables)
                text += fmt::format("{} = {}\n", setting.name(), tomlValue(setting, settings));
        }
    }
    return text + keyframeTables(settings.cameraKeyframes) + partRuleTables(settings.partRules);
}

}  // namespace tamiss

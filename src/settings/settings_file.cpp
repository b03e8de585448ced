#include "settings/settings_file.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <array>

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

toml::table parseToml(std::string bytes, const fs::path& file) {
    try {
        return toml::parse(withKnownLineEndings(withForeignBytesMarked(decodeText(std::move(bytes)))));
    } catch (const toml::parse_error& error) {
        throw UsageError("{}:{}: {}{}", file.string(), error.source().begin.line, error.description(),
                         suggestsBareWord(error.description()) ? "; words and colours go in quotes" : "");
    }
}

toml::table readToml(const fs::path& file) {
    return parseToml(readFile(file, kMostSettingsBytes), file);
}

Keys applyToml(Settings& settings, toml::table table, const fs::path& file) {
    table.erase("scene");
    Settings changed = settings;
    Keys keys;
    takePartRules(changed, table, file, keys);
    applyTable(changed, table, "", file, keys);
    settings = changed;
    return keys;
}

/// Besides the look, the technique and the preferences that stand among the look's own rows, such as the
/// light's direction.
bool goesIntoStyle(const Setting& setting) {
    const auto isLookOfGroup = [&](const Setting& other) {
        return other.traits.scope == Scope::Look && other.group() == setting.group();
    };
    return setting.traits.scope != Scope::View &&
           (setting.group() == "render" || std::ranges::any_of(allSettings(), isLookOfGroup));
}

void readSceneEntry(SceneTable& scene, std::string_view key, const toml::node& node) {
    const auto count = [&](const toml::node* number, int64_t most, std::string_view what) {
        const int64_t value = number != nullptr ? number->value_or(int64_t{0}) : 0;
        if (value < 1 || value > most) throw UsageError("scene.{} takes {} from 1 to {}", key, what, most);
        return static_cast<int>(value);
    };
    if (key == "model" || key == "style") {
        std::string& name = key == "model" ? scene.model : scene.style;
        name = node.value_or(std::string());
        if (name.empty()) throw UsageError("scene.{} takes a name in quotes", key);
        if (name.find(kReplacementCharacter) != std::string::npos)
            throw UsageError("the value of scene.{} is not Unicode; save the file as UTF-8", key);
    } else if (key == "size") {
        constexpr int64_t kLongest = 16384;
        const toml::array* sides = node.as_array();
        const auto side = [&](size_t axis) {
            return count(sides != nullptr && sides->size() == 2 ? sides->get(axis) : nullptr, kLongest,
                         "[width, height], each");
        };
        scene.size = {side(0), side(1)};
    } else if (key == "scale") {
        constexpr int64_t kLargest = 64;
        scene.scale = count(&node, kLargest, "whole numbers");
    } else {
        throw UsageError("unknown key 'scene.{}'; [scene] has model, style, size and scale", key);
    }
}

/// Each group that has a setting which `includes` takes.
std::string groupTables(const Settings& settings, const auto& includes) {
    std::string text;
    for (const std::string_view group : allGroups()) {
        std::string heading = fmt::format("\n[{}]\n", group);
        for (const Setting& setting : allSettings()) {
            if (setting.group() == group && includes(setting))
                text += fmt::format("{}{} = {}\n", std::exchange(heading, {}), setting.name(),
                                    tomlValue(setting, settings));
        }
    }
    return text;
}

/// `head` comes before the first group.
std::string allSettingsAfter(std::string_view head, const Settings& settings) {
    const auto isInGroup = [&](const Setting& setting) {
        return setting.kind != SettingKind::Rules &&
               (setting.kind != SettingKind::Flight || settings.cameraKeyframes.empty());
    };
    return fmt::format("version = {}\nkeep_parts = false\n{}{}{}{}", kFormatVersion, head,
                       groupTables(settings, isInGroup), keyframeTables(settings.cameraKeyframes),
                       partRuleTables(settings.partRules));
}

}  // namespace

bool isSettingsFile(const fs::path& path) {
    return lowerCaseExtension(path) == ".toml";
}

Keys applySettingsFile(Settings& settings, const fs::path& path) {
    return applyToml(settings, readToml(path), path);
}

Keys applyStyle(Settings& settings, const std::string& nameOrPath) {
    if (const auto text = builtInStyleText(nameOrPath))
        return applyToml(settings, parseToml(std::string(*text), nameOrPath), nameOrPath);
    // Messages name a file as it was given.
    const std::string found = findStyle(nameOrPath).source;
    const fs::path file = found == styleInFile(nameOrPath).source ? nameOrPath : found;
    toml::table table = readToml(file);
    if (!table.contains("scene")) return applyToml(settings, std::move(table), file);
    Settings whole = settings;
    Keys keys = applyToml(whole, std::move(table), file);
    std::erase_if(keys, [](std::string_view key) { return !goesIntoStyle(findSetting(key)); });
    for (const std::string_view key : keys) findSetting(key).copy(settings, whole);
    return keys;
}

void removeStyle(Settings& settings, const Settings& style) {
    for (const PartRule& rule : style.partRules) std::erase(settings.partRules, rule);
    const Settings defaults;
    for (const Setting& setting : allSettings()) {
        const Scope scope = setting.traits.scope;
        if (scope == Scope::Look || (scope == Scope::Preference && setting.same(settings, style)))
            setting.copy(settings, defaults);
    }
}

std::optional<SceneTable> readSceneTable(const fs::path& path) {
    const toml::table file = readToml(path);
    const toml::node* heading = file.get("scene");
    if (heading == nullptr) return std::nullopt;
    SceneTable scene;
    const toml::node* place = heading;
    try {
        if (!heading->is_table() || !heading->as_table()->contains("model"))
            throw UsageError("[scene] needs a model, such as model = \"fox.glb\"");
        for (const auto& [key, node] : *heading->as_table()) {
            place = &node;
            readSceneEntry(scene, key.str(), node);
        }
    } catch (const UsageError& error) {
        throw UsageError("{}:{}: {}", path.string(), place->source().begin.line, error.what());
    }
    return scene;
}

std::string settingsToToml(const Settings& settings) {
    return allSettingsAfter("", settings);
}

std::string sceneToToml(const SceneTable& scene, const Settings& settings) {
    std::string head = fmt::format("\n[scene]\nmodel = {}\n", quotedToml("scene.model", scene.model));
    if (!scene.style.empty()) head += fmt::format("style = {}\n", quotedToml("scene.style", scene.style));
    if (scene.size)
        head += fmt::format("size = [{}, {}]\nscale = {}\n", scene.size->x, scene.size->y, scene.scale);
    return allSettingsAfter(head, settings);
}

std::string styleToToml(std::string_view summary, const Settings& settings) {
    const Settings defaults;
    const auto differs = [&](const Setting& setting) {
        return goesIntoStyle(setting) && !setting.same(settings, defaults);
    };
    return fmt::format("# {}\nversion = {}\n{}", printableUtf8(summary), kFormatVersion,
                       groupTables(settings, differs));
}

}  // namespace tamiss

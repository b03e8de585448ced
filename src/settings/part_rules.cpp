#include "settings/part_rules.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/utf8.hpp"
#include "settings/part_tables.hpp"
#include "settings/toml_text.hpp"

namespace tamiss {
namespace {

void checkDiffersByPart(const Setting& setting) {
    if (!setting.traits.byPart)
        throw UsageError("{} cannot differ by part; --list-settings marks the settings that can",
                         setting.key);
}

void readRuleEntry(PartRule& rule, const std::string& key, const toml::node& node) {
    if (key == "match") {
        rule.match = node.value<std::string>().value_or("");
        if (rule.match.empty()) throw UsageError("match takes a name in quotes, with * and ?");
        if (rule.match.find(kReplacementCharacter) != std::string::npos)
            throw UsageError("the value of match is not Unicode; save the file as UTF-8");
    } else if (key == "hide") {
        rule.hide = node.value_exact<bool>();
        if (!rule.hide) throw UsageError("hide cannot be '{}'; it takes true, false", nodeText(node));
    } else {
        const Setting& setting = findSetting(key);
        checkDiffersByPart(setting);
        Settings parsed;
        assign(parsed, key, nodeText(node));
        setInRule(rule, setting, setting.get(parsed));
    }
}

void readRuleTable(PartRule& rule, const toml::table& table, const std::string& prefix, const auto& placeOf) {
    for (const auto& [name, node] : table) {
        const std::string key = prefix + std::string(name.str());
        if (const toml::table* group = node.as_table()) {
            readRuleTable(rule, *group, key + ".", placeOf);
            continue;
        }
        try {
            readRuleEntry(rule, key, node);
        } catch (const UsageError& error) {
            throw UsageError("{}: {}", placeOf(node), error.what());
        }
    }
}

std::string entriesOf(const PartRule& rule, std::string_view separator) {
    std::vector<std::string> entries{"match = " + quotedToml("match", rule.match)};
    if (rule.hide) entries.push_back(fmt::format("hide = {}", *rule.hide));
    for (const std::string_view key : rule.keys)
        entries.push_back(fmt::format("{} = {}", key, tomlValue(findSetting(key), *rule.values)));
    return fmt::to_string(fmt::join(entries, separator));
}

}  // namespace

bool PartRule::operator==(const PartRule& other) const {
    return match == other.match && hide == other.hide && keys == other.keys &&
           (keys.empty() || values == other.values || *values == *other.values);
}

void applyRule(const PartRule& rule, Settings& settings) {
    for (const std::string_view key : rule.keys) findSetting(key).copy(settings, *rule.values);
}

void setInRule(PartRule& rule, const Setting& setting, const SettingValue& value) {
    checkDiffersByPart(setting);
    Settings values = rule.values ? *rule.values : Settings();
    setting.set(values, value);
    rule.values = std::make_shared<const Settings>(std::move(values));
    const auto place = std::ranges::lower_bound(rule.keys, setting.key);
    if (place == rule.keys.end() || *place != setting.key) rule.keys.insert(place, setting.key);
}

void removeFromRule(PartRule& rule, const Setting& setting) {
    setInRule(rule, setting, setting.get({}));
    std::erase(rule.keys, setting.key);
}

bool hideAlike(const PartRules& a, const PartRules& b) {
    const auto nextHiding = [](auto from, auto end) {
        return std::find_if(from, end, [](const PartRule& rule) { return rule.hide.has_value(); });
    };
    for (auto i = a.begin(), k = b.begin();; ++i, ++k) {
        i = nextHiding(i, a.end());
        k = nextHiding(k, b.end());
        if (i == a.end() || k == b.end()) return i == a.end() && k == b.end();
        if (i->match != k->match || i->hide != k->hide) return false;
    }
}

PartRules readPartTables(const toml::node& tables, const std::string& file) {
    PartRules rules;
    const auto placeOf = [&](const toml::node& node) {
        return file.empty() ? fmt::format("part rule {}", rules.size() + 1)
                            : fmt::format("{}:{}", file, node.source().begin.line);
    };
    const toml::array* list = tables.as_array();
    if (list == nullptr || !(list->empty() || list->is_array_of_tables()))
        throw UsageError("{}: each rule is a table headed [[part]], in double brackets", placeOf(tables));
    for (const toml::node& node : *list) {
        const toml::table& table = *node.as_table();
        const toml::node* match = table.get("match");
        if (match == nullptr)
            throw UsageError("{}: the rule needs a match, such as match = \"Wheel*\"", placeOf(table));
        PartRule rule{.origin = placeOf(*match)};
        readRuleTable(rule, table, "", placeOf);
        rules.push_back(std::move(rule));
    }
    return rules;
}

PartRules parsePartRules(std::string_view text) {
    toml::table document;
    try {
        document = toml::parse(fmt::format("list = {}", text));
    } catch (const toml::parse_error& error) {
        throw UsageError("part is not an array of TOML tables: {}", error.description());
    }
    return readPartTables(*document.get("list"), "");
}

std::string partRulesText(const PartRules& rules) {
    std::vector<std::string> tables;
    for (const PartRule& rule : rules) tables.push_back(fmt::format("{{{}}}", entriesOf(rule, ", ")));
    return fmt::format("[{}]", fmt::join(tables, ", "));
}

std::string partRuleTables(const PartRules& rules) {
    std::string text;
    for (const PartRule& rule : rules) text += fmt::format("\n[[part]]\n{}\n", entriesOf(rule, "\n"));
    return text;
}

}  // namespace tamiss

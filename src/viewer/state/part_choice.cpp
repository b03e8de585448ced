#include "viewer/state/part_choice.hpp"

#include "base/utf8.hpp"
#include "scene/selection.hpp"
#include "settings/part_rules.hpp"

namespace tamiss {
namespace {

std::string patternFor(std::string_view name) {
    std::string pattern;
    while (!name.empty()) {
        const char32_t code = takeCharacter(name).value_or(U'\uFFFD');
        appendUtf8(pattern, code == U'\uFFFD' || code == '*' ? '?' : code);
    }
    return pattern;
}

bool ruleSets(const PartRule& rule, const Setting& setting) {
    return std::ranges::count(rule.keys, setting.key) > 0;
}

void removeEmptyRules(PartRules& rules) {
    std::erase_if(rules, [](const PartRule& rule) { return rule.keys.empty() && !rule.hide; });
}

}  // namespace

void PartChoice::choose(const Roster& roster, const Member& member) {
    drop();
    meant = 0;
    const auto add = [&](const std::string& name, bool isMaterial) {
        if (!name.empty() && std::ranges::count(names_, name, &Name::text) == 0)
            names_.push_back({name, patternFor(name), isMaterial});
    };
    for (uint32_t part = member.part; part != kNoPart; part = roster.parts[part].parent)
        add(roster.parts[part].name, false);
    add(roster.materials[member.material], true);
}

void PartChoice::choose(const std::string& pattern) {
    names_ = {{pattern, pattern}};
    meant = 0;
}

const Settings& PartChoice::look(const Settings& settings) {
    look_ = settings;
    for (const PartRule& rule : settings.partRules) {
        if (std::ranges::any_of(names_,
                                [&](const Name& name) { return matchesPattern(rule.match, name.text); }))
            applyRule(rule, look_);
    }
    return look_;
}

/// Later rules win, so an earlier one for this name serves only if none that competes comes after it.
PartRule& PartChoice::winningRule(PartRules& rules, const auto& competes) const {
    const auto last = std::find_if(rules.rbegin(), rules.rend(), [&](const PartRule& rule) {
        return rule.match == pattern() || competes(rule);
    });
    if (last != rules.rend() && last->match == pattern()) return *last;
    return rules.emplace_back(PartRule{.match = pattern()});
}

bool PartChoice::sets(const PartRules& rules, const Setting& setting) const {
    return std::ranges::any_of(
        rules, [&](const PartRule& rule) { return rule.match == pattern() && ruleSets(rule, setting); });
}

void PartChoice::set(PartRules& rules, const Setting& setting, const SettingValue& value) const {
    setInRule(winningRule(rules, [&](const PartRule& rule) { return ruleSets(rule, setting); }), setting,
              value);
}

void PartChoice::reset(PartRules& rules, const Setting& setting) const {
    for (PartRule& rule : rules) {
        if (rule.match == pattern()) removeFromRule(rule, setting);
    }
    removeEmptyRules(rules);
}

bool PartChoice::hides(const PartRules& rules) const {
    bool hidden = false;
    for (const PartRule& rule : rules) hidden = rule.match == pattern() ? rule.hide.value_or(hidden) : hidden;
    return hidden;
}

void PartChoice::setHidden(PartRules& rules, bool hidden) const {
    if (hidden) {
        winningRule(rules, [](const PartRule& rule) { return rule.hide.has_value(); }).hide = true;
        return;
    }
    for (PartRule& rule : rules) {
        if (rule.match == pattern()) rule.hide.reset();
    }
    removeEmptyRules(rules);
}

}  // namespace tamiss

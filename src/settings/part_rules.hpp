// [[part]] rules, which give the parts and materials that they match a look of their own.
#pragma once

#include <algorithm>

#include "settings/catalog.hpp"

namespace tamiss {

/// Whether the condition holds for the model at large, or for what any rule sets.
bool holdsAnywhere(const Settings& settings, const auto& condition) {
    return condition(settings) || std::ranges::any_of(settings.partRules, [&](const PartRule& rule) {
               return rule.values && condition(*rule.values);
           });
}

/// Gives the settings the values that the rule has.
void applyRule(const PartRule& rule, Settings& settings);

/// Adds a value to the rule, or replaces it. Throws a UsageError if the setting cannot differ by part.
void setInRule(PartRule& rule, const Setting& setting, const SettingValue& value);
void removeFromRule(PartRule& rule, const Setting& setting);

/// Whether the two lists hide and show the same patterns in the same order.
bool hideAlike(const PartRules& a, const PartRules& b);

/// From a TOML array of tables. Throws a UsageError that names the rule and the cause.
PartRules parsePartRules(std::string_view text);
/// The same array on one line.
std::string partRulesText(const PartRules& rules);
/// As the [[part]] tables of a file.
std::string partRuleTables(const PartRules& rules);

}  // namespace tamiss

// Values for tests that change every setting in turn.
#pragma once

#include "settings/part_rules.hpp"

namespace tamiss::test {

/// Gives the setting a valid value that differs from the one it has. Files and free text get `text`.
inline void change(Settings& settings, const Setting& setting, const std::string& text) {
    const SettingValue before = setting.get(settings);
    const Allowed& allowed = setting.allowed;
    const double number = allowed.low + (allowed.high - allowed.low) * 0.6180339887;
    switch (setting.kind) {
        case SettingKind::Switch: return setting.set(settings, !std::get<bool>(before));
        case SettingKind::Integer:
            return setting.set(
                settings,
                static_cast<int>(std::get<int>(before) == allowed.low ? allowed.low + 1 : allowed.low));
        case SettingKind::Number: return setting.set(settings, static_cast<float>(number));
        case SettingKind::OptionalNumber: return setting.set(settings, OptionalFloat(number));
        case SettingKind::Choice:
            return setting.set(settings,
                               (std::get<int>(before) + 1) % static_cast<int>(allowed.choices.size()));
        case SettingKind::Color: return setting.set(settings, Color(0x0a1b2c));
        case SettingKind::OptionalRgb: return setting.set(settings, OptionalColor(Color(0x3d4e5f)));
        case SettingKind::Rules: {
            PartRule rule{.match = text + "*", .hide = false};
            setInRule(rule, findSetting("ink.color"), Color(0xa02020));
            setInRule(rule, findSetting("hatch.angle"), 45.5F);
            return setting.set(settings, PartRules{rule, {.match = "*"}});
        }
        case SettingKind::File:
        case SettingKind::Text: return setting.set(settings, allowed.choices.empty() ? text : "rptam,tamiss");
        case SettingKind::Point:
            return setting.set(settings, OptionalPoint({0.1 * setting.key.size(), 2, -1e-7}));
        case SettingKind::Flight:
            return setting.set(
                settings, Keyframes{{0, {1, 2, 3}, {0, 0, 1e20}}, {0.7F, {0.1, 0, 3}, {0, 0, 0}, 33.3F, -4}});
    }
}

inline Settings allChanged(const std::string& text) {
    Settings settings;
    for (const Setting& setting : allSettings()) change(settings, setting, text);
    return settings;
}

/// A path with everything that TOML, XML or a shell might act on.
constexpr const char* kAwkwardPath = "/a \"b\" 'c' \\d $(e) `f` <g> & #h = %s\n[i] \xC3\xA9.png";

}  // namespace tamiss::test

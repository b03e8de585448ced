// The table of settings as data, for code that treats them all alike.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "settings/settings.hpp"

namespace tamiss {

enum class SettingKind {
    Switch,
    Integer,
    Number,
    OptionalNumber,
    Choice,
    Color,
    OptionalRgb,
    File,
    Text,
    Point,
    Flight,
    Rules
};

/// Integers and the index of a choice are both `int`.
using SettingValue = std::variant<bool, int, float, OptionalFloat, Color, OptionalColor, std::string,
                                  OptionalPoint, Keyframes, PartRules>;

struct Allowed {
    double low = 0;
    double high = 0;
    std::vector<std::string_view> choices;  ///< Text with choices is a list of them, with commas between.
    std::string_view unset = "off";         ///< What an optional number is called when it has no value.
};

/// Whether a setting belongs to a style, which decides what becomes of it when another style is chosen.
enum class Scope {
    Look,        ///< It is reset.
    Preference,  ///< A style may set it, but what the user chose stays.
    View,        ///< The camera and the pose, which always stay.
};

/// What must be made again when a setting changes. Each includes those before it.
enum class Invalidates {
    Frame,      ///< It changes from one steady frame to the next, as the camera does.
    Resources,  ///< What the renderer derives from the settings, such as patterns and programs.
    Surface,    ///< The model is prepared again.
};

using Condition = bool (*)(const Settings&);
using TechniqueCondition = bool (*)(Technique, const Settings&);

/// What a row says after its help; table.inc explains each. A null condition always holds.
struct SettingTraits {
    Scope scope = Scope::Look;
    Invalidates invalidates = Invalidates::Resources;
    Condition invalidatesSurfaceWith = nullptr;
    TechniqueCondition usedIf = nullptr;
    std::string_view onlyForModel;
    Condition activeIf = nullptr;
    Condition shownIf = nullptr;
    bool byPart = false;
};

struct Setting {
    std::string_view key;
    std::string_view member;
    SettingKind kind;
    Allowed allowed;
    std::string_view help;
    SettingTraits traits;
    SettingValue (*get)(const Settings&);
    void (*set)(Settings&, const SettingValue&);

    /// Unlike `get` and `set`, these two make no copy of a text on the heap.
    bool (*same)(const Settings&, const Settings&);
    void (*copy)(Settings& to, const Settings& from);

    std::string_view group() const { return key.substr(0, key.find('.')); }
    std::string_view name() const { return key.substr(key.find('.') + 1); }
};

using Keys = std::vector<std::string_view>;

std::span<const Setting> allSettings();

/// Whether any of these keys places, turns, pans or zooms the camera.
bool setsView(const Keys& keys);

/// In the order of their first rows.
std::vector<std::string_view> allGroups();

/// Throws a UsageError that suggests the nearest key.
const Setting& findSetting(std::string_view key);

/// Sets a value from its text. Throws a UsageError that names the key and says what it accepts.
void assign(Settings& settings, std::string_view key, std::string_view text);

/// The text that `assign` turns back into exactly this value.
std::string valueText(const Setting& setting, const Settings& settings);

/// The same, but a file's path holds in any working folder.
std::string portableValueText(const Setting& setting, const Settings& settings);

/// The nearest number in the setting's range.
float clampedTo(std::string_view key, double value);

/// Such as "0..1, off".
std::string allowedText(const Setting& setting);

}  // namespace tamiss

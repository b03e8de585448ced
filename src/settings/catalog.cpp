#include "settings/catalog.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <filesystem>

#include "base/error.hpp"
#include "base/text.hpp"
#include "settings/conditions.hpp"
#include "settings/keyframes.hpp"
#include "settings/part_rules.hpp"

namespace tamiss {
namespace {

using Any = Allowed;

struct Range : Allowed {
    Range(double lowest, double highest) : Allowed{lowest, highest} {}
};

struct RangeOrAuto : Allowed {
    RangeOrAuto(double lowest, double highest) : Allowed{.low = lowest, .high = highest, .unset = "auto"} {}
};

struct ColorOrAuto : Allowed {
    ColorOrAuto() : Allowed{.unset = "auto"} {}
};

struct Choices : Allowed {
    explicit Choices(std::string_view names) : Allowed{.choices = split(names, ' ')} {}
};

struct InvalidatesSurfaceWith {
    explicit InvalidatesSurfaceWith(Condition test) : condition(test) {}
    Condition condition;
};

struct UsedIf {
    explicit UsedIf(TechniqueCondition test) : condition(test) {}
    TechniqueCondition condition;
};

struct OnlyForModel {
    explicit OnlyForModel(std::string_view name) : model(name) {}
    std::string_view model;
};

struct ByPart {};

struct ActiveIf {
    Condition condition;
};

struct ShownIf {
    Condition condition;
};

/// The end of a row: its help, and then its traits in any order.
struct RowEnd : SettingTraits {
    explicit RowEnd(std::string_view text, auto... traits) : help(text) { (add(traits), ...); }

    void add(Scope trait) { scope = trait; }
    void add(Invalidates trait) { invalidates = trait; }
    void add(InvalidatesSurfaceWith trait) { invalidatesSurfaceWith = trait.condition; }
    void add(UsedIf trait) { usedIf = trait.condition; }
    void add(OnlyForModel trait) { onlyForModel = trait.model; }
    void add(ByPart /*trait*/) { byPart = true; }
    void add(ActiveIf trait) { activeIf = trait.condition; }
    void add(ShownIf trait) { shownIf = trait.condition; }

    std::string_view help;
};

template <typename T>
constexpr SettingKind kindOf() {
    if (std::is_same_v<T, bool>) return SettingKind::Switch;
    if (std::is_same_v<T, int>) return SettingKind::Integer;
    if (std::is_same_v<T, float>) return SettingKind::Number;
    if (std::is_same_v<T, OptionalFloat>) return SettingKind::OptionalNumber;
    if (std::is_same_v<T, Color>) return SettingKind::Color;
    if (std::is_same_v<T, OptionalColor>) return SettingKind::OptionalRgb;
    if (std::is_same_v<T, PartRules>) return SettingKind::Rules;
    if (std::is_same_v<T, FilePath>) return SettingKind::File;
    if (std::is_same_v<T, OptionalPoint>) return SettingKind::Point;
    if (std::is_same_v<T, Keyframes>) return SettingKind::Flight;
    return std::is_enum_v<T> ? SettingKind::Choice : SettingKind::Text;
}

template <typename T, T Settings::*member>
Setting describe(std::string_view key, std::string_view name, Allowed allowed, const RowEnd& end) {
    using Stored = std::conditional_t<kindOf<T>() == SettingKind::Choice, int,
                                      std::conditional_t<kindOf<T>() == SettingKind::File, std::string, T>>;
    return {
        key,
        name,
        kindOf<T>(),
        std::move(allowed),
        end.help,
        static_cast<const SettingTraits&>(end),
        [](const Settings& from) { return SettingValue(static_cast<Stored>(from.*member)); },
        [](Settings& to, const SettingValue& value) { to.*member = static_cast<T>(std::get<Stored>(value)); },
        [](const Settings& a, const Settings& b) { return a.*member == b.*member; },
        [](Settings& to, const Settings& from) { to.*member = from.*member; }};
}

template <typename T, typename... Base>
std::optional<T> parseWhole(std::string_view text, Base... base) {
    T value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base...);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

OptionalFloat parseNumber(std::string_view text, const Allowed& allowed) {
    const OptionalFloat number = parseWhole<float>(text.substr(text.starts_with('+') ? 1 : 0));
    const bool inRange =
        number && *number >= static_cast<float>(allowed.low) && *number <= static_cast<float>(allowed.high);
    return inRange ? number : std::nullopt;
}

std::optional<Color> parseColor(std::string_view text) {
    const std::string_view digits = text.substr(text.starts_with('#') ? 1 : 0);
    std::string full;
    for (const char digit : digits) full.append(digits.size() == 3 ? 2 : 1, digit);
    const auto rgb = parseWhole<uint32_t>(full, 16);
    return rgb && full.size() == 6 ? std::optional(Color(*rgb)) : std::nullopt;
}

std::string colorText(Color color) {
    return fmt::format("#{:06x}", static_cast<uint32_t>(color));
}

/// Brackets round it, as copied from --info or from a settings file, do no harm.
OptionalPoint parsePoint(std::string_view text) {
    if (text.size() > 1 && (text.front() == '[' || text.front() == '(') &&
        (text.back() == ']' || text.back() == ')'))
        text = text.substr(1, text.size() - 2);
    const std::vector<std::string_view> words = split(text, ',');
    if (words.size() != 3) return std::nullopt;
    glm::dvec3 point;
    for (int axis = 0; axis < 3; ++axis) {
        const std::string_view word = trim(words[axis]);
        point[axis] = parseWhole<double>(word.substr(word.starts_with('+') ? 1 : 0)).value_or(NAN);
        if (!std::isfinite(point[axis])) return std::nullopt;
    }
    return point;
}

std::optional<int> parseChoice(std::string_view word, const Allowed& allowed) {
    for (size_t i = 0; i < allowed.choices.size(); ++i) {
        const std::string_view choice = allowed.choices[i];
        if (choice == word || (choice.starts_with('+') && choice.substr(1) == word))
            return static_cast<int>(i);
    }
    return std::nullopt;
}

std::optional<SettingValue> parseChoiceList(std::string_view words, const Allowed& allowed) {
    if (words.empty()) return std::string();
    std::vector<std::string_view> names;
    for (const std::string_view word : split(words, ',')) {
        const std::optional<int> choice = parseChoice(trim(word), allowed);
        if (!choice || names.size() == allowed.choices.size()) return std::nullopt;
        names.push_back(allowed.choices[*choice]);
    }
    return fmt::to_string(fmt::join(names, ","));
}

std::optional<SettingValue> parse(const Setting& setting, std::string_view text) {
    const std::string word = lowerCase(trim(text));
    const bool off = word == "false" || word == "off" || word == "no";
    const OptionalFloat number = parseNumber(word, setting.allowed);
    switch (setting.kind) {
        case SettingKind::Switch:
            if (off || word == "0") return false;
            if (word == "true" || word == "on" || word == "yes" || word == "1") return true;
            break;
        case SettingKind::Integer:
            if (number && *number == std::floor(*number)) return static_cast<int>(*number);
            break;
        case SettingKind::Number:
            if (number) return *number;
            break;
        case SettingKind::OptionalNumber:
            if (number || off || word == setting.allowed.unset) return SettingValue(number);
            break;
        case SettingKind::Choice:
            if (const auto choice = parseChoice(word, setting.allowed)) return *choice;
            break;
        case SettingKind::Color:
            if (const auto color = parseColor(word)) return *color;
            break;
        case SettingKind::OptionalRgb:
            if (const OptionalColor color = parseColor(word); color || off || word == setting.allowed.unset)
                return SettingValue(color);
            break;
        case SettingKind::File:
        case SettingKind::Text:
            return setting.allowed.choices.empty() ? std::string(text)
                                                   : parseChoiceList(word, setting.allowed);
        case SettingKind::Point:
            if (const OptionalPoint point = parsePoint(word); point || off) return SettingValue(point);
            break;
        case SettingKind::Flight: return off ? Keyframes() : parseKeyframes(text);
        case SettingKind::Rules: return off ? PartRules() : parsePartRules(text);
    }
    return std::nullopt;
}

}  // namespace

std::span<const Setting> allSettings() {
    static const std::vector<Setting> table{
#define ACTIVE_IF(condition) (ActiveIf{[](const Settings& s) -> bool { return condition; }})
#define SHOWN_IF(condition) (ShownIf{[](const Settings& s) -> bool { return condition; }})
#define SETTING(type, member, key, initial, allowed, ...) \
    describe<type, &Settings::member>(key, #member, allowed, RowEnd(__VA_ARGS__)),
#include "settings/table.inc"
#undef SETTING
#undef SHOWN_IF
#undef ACTIVE_IF
    };
    return table;
}

bool setsView(const Keys& keys) {
    return std::ranges::any_of(keys, [](std::string_view key) {
        const Setting& setting = findSetting(key);
        return setting.group() == "camera" && setting.name() != "roll" &&
               setting.traits.invalidates == Invalidates::Frame;
    });
}

std::vector<std::string_view> allGroups() {
    std::vector<std::string_view> groups;
    for (const Setting& setting : allSettings()) {
        if (std::ranges::count(groups, setting.group()) == 0) groups.push_back(setting.group());
    }
    return groups;
}

const Setting& findSetting(std::string_view key) {
    const auto found = std::ranges::find(allSettings(), key, &Setting::key);
    if (found != allSettings().end()) return *found;
    if (key == "style" || key == "model")
        throw UsageError(
            "'{}' is not a setting; give it on the command line, as in tamiss MODEL --style NAME", key);
    std::vector<std::string_view> keys(allSettings().size());
    std::ranges::transform(allSettings(), keys.begin(), &Setting::key);
    throw UsageError("unknown setting '{}'; did you mean '{}'?", key, nearestWord(key, keys));
}

void assign(Settings& settings, std::string_view key, std::string_view text) {
    const Setting& setting = findSetting(key);
    const std::optional<SettingValue> value = parse(setting, text);
    if (!value) throw UsageError("{} cannot be '{}'; it takes {}", key, text, allowedText(setting));
    setting.set(settings, *value);
}

std::string valueText(const Setting& setting, const Settings& settings) {
    const SettingValue value = setting.get(settings);
    switch (setting.kind) {
        case SettingKind::Switch: return fmt::to_string(std::get<bool>(value));
        case SettingKind::Integer: return fmt::to_string(std::get<int>(value));
        case SettingKind::Number: return fmt::to_string(std::get<float>(value));
        case SettingKind::OptionalNumber: {
            const OptionalFloat number = std::get<OptionalFloat>(value);
            return number ? fmt::to_string(*number) : std::string(setting.allowed.unset);
        }
        case SettingKind::Choice: return std::string(setting.allowed.choices[std::get<int>(value)]);
        case SettingKind::Color: return colorText(std::get<Color>(value));
        case SettingKind::OptionalRgb: {
            const OptionalColor color = std::get<OptionalColor>(value);
            return color ? colorText(*color) : std::string(setting.allowed.unset);
        }
        case SettingKind::Rules: return partRulesText(std::get<PartRules>(value));
        case SettingKind::Point: {
            const OptionalPoint point = std::get<OptionalPoint>(value);
            return point ? fmt::format("{},{},{}", point->x, point->y, point->z)
                         : std::string(setting.allowed.unset);
        }
        case SettingKind::Flight: return keyframesText(std::get<Keyframes>(value));
        case SettingKind::File:
        case SettingKind::Text: break;
    }
    return std::get<std::string>(value);
}

std::string allowedText(const Setting& setting) {
    const auto& [low, high, choices, unset] = setting.allowed;
    switch (setting.kind) {
        case SettingKind::Switch: return "true, false";
        case SettingKind::Integer: return fmt::format("whole numbers {}..{}", low, high);
        case SettingKind::Number: return fmt::format("{}..{}", low, high);
        case SettingKind::OptionalNumber: return fmt::format("{}..{}, {}", low, high, unset);
        case SettingKind::Choice: return fmt::format("{}", fmt::join(choices, ", "));
        case SettingKind::Color: return "#rrggbb";
        case SettingKind::OptionalRgb: return fmt::format("#rrggbb, {}", unset);
        case SettingKind::Rules: return "tables of match, hide and settings that can differ by part";
        case SettingKind::File: return "an image file";
        case SettingKind::Point: return "x,y,z or off";
        case SettingKind::Flight: return "tables of time, position, target, view_angle and roll";
        case SettingKind::Text: break;
    }
    if (choices.empty()) return "text";
    return fmt::format("up to {} of {}, with commas between", choices.size(), fmt::join(choices, ", "));
}

std::string portableValueText(const Setting& setting, const Settings& settings) {
    const std::string text = valueText(setting, settings);
    return setting.kind == SettingKind::File && !text.empty() ? std::filesystem::absolute(text).string()
                                                              : text;
}

float clampedTo(std::string_view key, double value) {
    const Allowed& allowed = findSetting(key).allowed;
    return static_cast<float>(std::clamp(value, allowed.low, allowed.high));
}

}  // namespace tamiss

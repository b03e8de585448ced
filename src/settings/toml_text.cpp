#include "settings/toml_text.hpp"

#include <fmt/format.h>

#include <sstream>

#include "base/error.hpp"
#include "base/utf8.hpp"

namespace tamiss {

std::string inlineToml(const toml::node& node) {
    std::vector<std::string> items;
    if (const toml::array* list = node.as_array()) {
        for (const toml::node& item : *list) items.push_back(inlineToml(item));
        return fmt::format("[{}]", fmt::join(items, ","));
    }
    if (const toml::table* table = node.as_table()) {
        for (const auto& [key, item] : *table)
            items.push_back(inlineToml(toml::value<std::string>(key.str())) + "=" + inlineToml(item));
        return fmt::format("{{{}}}", fmt::join(items, ","));
    }
    std::ostringstream text;
    node.visit([&](const auto& value) { text << value; });
    return text.str();
}

std::string nodeText(const toml::node& node) {
    if (const auto* text = node.as_string()) return text->get();
    const toml::array* list = node.as_array();
    if (list == nullptr) return inlineToml(node);
    std::vector<std::string> items;
    for (const toml::node& item : *list) items.push_back(nodeText(item));
    return fmt::to_string(fmt::join(items, ","));
}

std::string tomlArrayOf(const glm::dvec3& point) {
    const auto asFloat = [](double number) {
        const std::string text = fmt::to_string(number);
        return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
    };
    return fmt::format("[{}, {}, {}]", asFloat(point.x), asFloat(point.y), asFloat(point.z));
}

std::string quotedToml(std::string_view key, const std::string& text) {
    if (!isUtf8(text))
        throw Error("{} cannot be saved: '{}' is not UTF-8, as TOML must be", key, printableUtf8(text));
    std::ostringstream quoted;
    quoted << toml::toml_formatter(toml::value<std::string>(text), toml::format_flags::allow_unicode_strings);
    return quoted.str();
}

std::string tomlValue(const Setting& setting, const Settings& settings) {
    const SettingValue value = setting.get(settings);
    if (const auto* point = std::get_if<OptionalPoint>(&value); point != nullptr && *point)
        return tomlArrayOf(**point);
    const std::string text = portableValueText(setting, settings);
    const bool isText = setting.kind == SettingKind::Choice || setting.kind == SettingKind::Color ||
                        setting.kind == SettingKind::OptionalRgb || setting.kind == SettingKind::File ||
                        setting.kind == SettingKind::Text || text == setting.allowed.unset;
    return isText ? quotedToml(setting.key, text) : text;
}

}  // namespace tamiss

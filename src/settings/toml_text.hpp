// Between TOML values and the text that -D takes.
#pragma once

#include <fmt/format.h>
#include <toml++/toml.h>
#include <glm/vec3.hpp>

#include <sstream>
#include <string>
#include <vector>

namespace tamiss {

/// As it would be written after a key.
inline std::string inlineToml(const toml::node& node) {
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

/// A text loses its quotes, and a list its brackets.
inline std::string nodeText(const toml::node& node) {
    if (const auto* text = node.as_string()) return text->get();
    const toml::array* list = node.as_array();
    if (list == nullptr) return inlineToml(node);
    std::vector<std::string> items;
    for (const toml::node& item : *list) items.push_back(nodeText(item));
    return fmt::to_string(fmt::join(items, ","));
}

/// As floats, since a whole number might be too large for TOML's integers.
inline std::string tomlArrayOf(const glm::dvec3& point) {
    const auto asFloat = [](double number) {
        const std::string text = fmt::to_string(number);
        return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
    };
    return fmt::format("[{}, {}, {}]", asFloat(point.x), asFloat(point.y), asFloat(point.z));
}

}  // namespace tamiss

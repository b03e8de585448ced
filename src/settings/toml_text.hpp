// Between TOML values and the text that -D takes.
#pragma once

#include <toml++/toml.h>

#include <string>

#include "settings/catalog.hpp"

namespace tamiss {

/// As it would be written after a key.
std::string inlineToml(const toml::node& node);

/// A text loses its quotes, and a list its brackets.
std::string nodeText(const toml::node& node);

/// As floats, since a whole number might be too large for TOML's integers.
std::string tomlArrayOf(const glm::dvec3& point);

/// These two throw an Error that names the key if the text is not UTF-8.
std::string quotedToml(std::string_view key, const std::string& text);
std::string tomlValue(const Setting& setting, const Settings& settings);

}  // namespace tamiss

// The [[part]] tables of a settings file, for the code that has parsed it.
#pragma once

#include <toml++/toml.h>

#include "settings/settings.hpp"

namespace tamiss {

/// Errors and the rules' origins give the line in `file`, or without one the rule's number.
PartRules readPartTables(const toml::node& tables, const std::string& file);

}  // namespace tamiss

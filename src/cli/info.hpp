// What --info prints.
#pragma once

#include <string>

#include "base/error.hpp"
#include "settings/settings.hpp"

namespace tamiss {

/// The model as JSON; docs/models.md lists the fields.
std::string modelInfo(const std::string& model, const Settings& settings, const Report& warn);

}  // namespace tamiss

// What --list-settings, --list-styles and --list-devices print.
#pragma once

#include <string>

#include "settings/settings.hpp"

namespace tamiss {

/// A line for each setting, with the value that it has here.
std::string settingsList(const Settings& settings);

/// The page docs/settings.md.
std::string settingsReference();

std::string stylesList();

/// Throws an Error if there is none.
std::string devicesList();

}  // namespace tamiss

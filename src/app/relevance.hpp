// Which settings have an effect, given the others.
#pragma once

#include "settings/catalog.hpp"

namespace tamiss {

enum class Relevance {
    None,     ///< No technique that is shown has it, and the panel hides it.
    Dormant,  ///< Another setting switches it off, and the panel disables it.
    Active,
};

/// A setting about which nothing is known is active.
Relevance relevanceOf(const Setting& setting, const Settings& settings, std::string_view model);

/// Whether a tonal art map is part of what is shown.
bool showsTam(const Settings& settings);

}  // namespace tamiss

// Finds settings and commands by their names, and by what they mean.
#pragma once

#include "settings/catalog.hpp"
#include "viewer/input/commands.hpp"

namespace tamiss {

/// One of the two.
struct Found {
    const Command* command = nullptr;
    const Setting* setting = nullptr;
};

/// The best first. Those that match every word, or if there are none, those that match the most.
std::vector<Found> search(std::string_view query);

}  // namespace tamiss

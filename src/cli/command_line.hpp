// Turns the arguments into requests.
#pragma once

#include "app/request.hpp"
#include "cli/flags.hpp"

namespace tamiss {

/// Gives nothing when it has answered them itself, as with --help. Throws a UsageError.
std::optional<Arguments> parseCommandLine(int argc, const char* const* argv);

/// For one of their inputs. It reads the style and the settings files, and checks that all fits together.
Request requestOf(const Arguments& arguments, const std::string& input);

}  // namespace tamiss

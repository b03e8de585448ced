// Turns the arguments into a request.
#pragma once

#include "app/request.hpp"

namespace tamiss {

/// Gives nothing when it has answered the request itself, as with --help. Throws a UsageError.
std::optional<Request> parseCommandLine(int argc, const char* const* argv);

}  // namespace tamiss

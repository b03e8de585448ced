// What the command line asks for.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "render/frame.hpp"

namespace tamiss {

struct Request {
    std::string model = "knight";
    Settings settings;
    Canvas canvas;
    bool sizeGiven = false;
    std::vector<std::string> outputs;
    int frames = 1;
    float turntable = 0;
    int benchFrames = 0;
};

/// Gives nothing when it has answered the request itself, as with --help. Throws a UsageError.
std::optional<Request> parseCommandLine(int argc, const char* const* argv);

}  // namespace tamiss

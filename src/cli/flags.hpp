// The flags, declared once for the parser, for --help, for suggestions and for the shell's completion.
#pragma once

#include "app/request.hpp"
#include "scene/selection.hpp"

namespace tamiss {

/// As they were given.
struct Arguments {
    std::vector<std::string> inputs;  ///< Models and saved scenes; at least one.
    Request request;                  ///< With what flags give directly.
    std::optional<std::string> style;
    std::vector<std::string> configs;
    std::optional<std::string> view;
    std::vector<std::string> definitions;
    std::optional<std::string> technique;
    std::optional<std::string> compare;
    Selection selection;
    std::optional<std::string> resolution;
    std::optional<int> scale;
    std::optional<std::string> range;
    bool wantsInfo = false;
    bool wantsSettings = false;
    bool asMarkdown = false;
    bool wantsStyles = false;
    bool wantsDevices = false;
};

/// Gives nothing after --help or --version. Throws a UsageError.
std::optional<Arguments> readFlags(int argc, const char* const* argv);

struct Flag {
    std::string name;   ///< With its dashes.
    std::string takes;  ///< As --help has it, such as "FILE.toml". Empty for a switch.
};

std::vector<Flag> allFlags();

/// -1 for what is not one. Unlike CLI11, it does not take a leading zero for octal.
int parseWholeNumber(std::string_view text);

std::vector<std::string_view> viewNames();

}  // namespace tamiss

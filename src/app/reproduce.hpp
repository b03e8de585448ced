// Writes the command line that gives a view again.
#pragma once

#include <string>
#include <vector>

#include "render/frame.hpp"

namespace tamiss {

/// The built-in style that is nearest, and a flag for each setting that differs from it. They hold in any
/// working folder.
std::vector<std::string> argumentsFor(const std::string& model, const Settings& settings,
                                      const Canvas& canvas);

/// `tamiss` and those arguments, quoted for this system's shell.
std::string commandFor(const std::string& model, const Settings& settings, const Canvas& canvas);

}  // namespace tamiss

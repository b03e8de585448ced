// The interactive viewer.
#pragma once

#include "app/command_line.hpp"

namespace tamiss {

/// Returns when the window is closed. Throws if there can be no window, or if the first model fails to load.
void runViewer(const Request& request);

}  // namespace tamiss

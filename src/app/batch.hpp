// Runs without a window: writes files, and benchmarks.
#pragma once

#include "app/command_line.hpp"

namespace tamiss {

void runBatch(const Request& request);

}  // namespace tamiss

// Runs without a window: writes files, and benchmarks.
#pragma once

#include "app/request.hpp"
#include "app/stage.hpp"

namespace tamiss {

/// Needs neither a model nor OpenGL.
void writeTamSheet(const Request& request);

void runBatch(Request request, Stage& stage);

}  // namespace tamiss

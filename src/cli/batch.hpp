// Runs without a window: writes files, and benchmarks.
#pragma once

#include "app/request.hpp"
#include "gl/driver.hpp"

namespace tamiss {

/// Needs neither a model nor OpenGL.
void writeTamSheet(const Request& request);

void runBatch(const Request& request, gl::Driver& driver);

}  // namespace tamiss

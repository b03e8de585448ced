// --bench: times frames while the model turns.
#pragma once

#include "app/command_line.hpp"
#include "render/renderer.hpp"

namespace tamiss {

/// The report as one line of JSON.
std::string benchmark(const Request& request, Renderer& renderer, const std::string& driverName,
                      size_t triangles);

}  // namespace tamiss

// --bench: times frames while the model turns.
#pragma once

#include "app/request.hpp"
#include "app/stage.hpp"

namespace tamiss {

/// The report as one line of JSON.
std::string benchmark(const Request& request, Stage& stage);

}  // namespace tamiss

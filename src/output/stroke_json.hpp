// Strokes as JSON; docs/export.md gives the format.
#pragma once

#include <string>

#include "base/drawing.hpp"

namespace tamiss {

std::string encodeJson(const Drawing& drawing);

}  // namespace tamiss

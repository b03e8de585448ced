// Pictures as the bytes of image files.
#pragma once

#include <optional>
#include <string>

#include "base/image.hpp"

namespace tamiss {

// `dpi` is the pixels to the inch that the file states.

/// With an alpha channel only if some pixel needs it.
std::string encodePng(const Image& image, std::optional<float> dpi = std::nullopt);

/// Alpha is ignored, and the DPI is rounded to a whole number.
std::string encodeJpeg(const Image& image, std::optional<float> dpi = std::nullopt);

}  // namespace tamiss

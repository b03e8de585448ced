// Pictures as the bytes of image files.
#pragma once

#include <string>

#include "base/image.hpp"

namespace tamiss {

/// With an alpha channel only if some pixel needs it.
std::string encodePng(const Image& image);

/// Alpha is ignored.
std::string encodeJpeg(const Image& image);

}  // namespace tamiss

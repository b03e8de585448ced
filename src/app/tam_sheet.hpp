// The tonal art map as one labelled picture.
#pragma once

#include "base/image.hpp"
#include "settings/settings.hpp"

namespace tamiss {

/// Tones across and levels down, each image texel for pixel.
Image labelledTamSheet(const Settings& settings);

}  // namespace tamiss

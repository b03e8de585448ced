// Reads the images that users bring: brushes, patterns and textures.
#pragma once

#include <filesystem>
#include <string_view>

#include "base/image.hpp"

namespace tamiss {

constexpr int kLongestImageSide = 8192;

/// PNG, JPEG, WebP, BMP, TGA, GIF or PSD. Throws an Error that names the file and the cause.
Image readImage(const std::filesystem::path& path);

/// The same for a file in memory. `name` is what messages call it.
Image decodeImage(std::string_view name, std::string_view bytes);

/// Any depth and any channels become grey, over white where there is alpha.
GreyImage readGreyImage(const std::filesystem::path& path);
GreyImage decodeGreyImage(std::string_view name, std::string_view bytes);

/// Averages or interpolates, whichever each direction needs. The edges wrap round if `tiles`.
GreyImage resized(const GreyImage& image, glm::ivec2 size, bool tiles = false);

}  // namespace tamiss

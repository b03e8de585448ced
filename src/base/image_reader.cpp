#include "base/image_reader.hpp"

#include <stb_image.h>
#include <stb_image_resize.h>

#include <algorithm>
#include <memory>

#include "base/error.hpp"
#include "base/files.hpp"

namespace tamiss {

GreyImage readGreyImage(const std::filesystem::path& path) {
    constexpr size_t kMostBytes = 600'000'000;
    return decodeGreyImage(path.string(), readFile(path, kMostBytes));
}

GreyImage decodeGreyImage(std::string_view name, std::string_view bytes) {
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const int length = static_cast<int>(std::min<size_t>(bytes.size(), INT32_MAX));
    glm::ivec2 size(0);
    int channels = 0;
    if (bytes.empty()) throw Error("{}: the file is empty", name);
    if (stbi_info_from_memory(data, length, &size.x, &size.y, &channels) == 0)
        throw Error("{}: not a readable PNG, JPEG, BMP, TGA, GIF, PSD or PNM image", name);
    if (std::max(size.x, size.y) > kLongestImageSide)
        throw Error("{}: the image is {}x{}; the limit is {} a side", name, size.x, size.y,
                    kLongestImageSide);

    const std::unique_ptr<stbi_us, void (*)(void*)> greyAndAlpha(
        stbi_load_16_from_memory(data, length, &size.x, &size.y, &channels, 2), stbi_image_free);
    if (!greyAndAlpha) throw Error("{}: the image is damaged ({})", name, stbi_failure_reason());
    if (std::min(size.x, size.y) < 1) throw Error("{}: the image has no pixels", name);

    GreyImage image(size);
    const stbi_us* next = greyAndAlpha.get();
    for (float& pixel : image.pixels) {
        pixel = 1 - (1 - next[0] / 65535.0F) * (next[1] / 65535.0F);
        next += 2;
    }
    return image;
}

GreyImage resized(const GreyImage& image, glm::ivec2 size, bool tiles) {
    if (image.size == size) return image;
    GreyImage result(size);
    if (stbir_resize_float_generic(image.pixels.data(), image.size.x, image.size.y, 0, result.pixels.data(),
                                   size.x, size.y, 0, 1, STBIR_ALPHA_CHANNEL_NONE, 0,
                                   tiles ? STBIR_EDGE_WRAP : STBIR_EDGE_CLAMP, STBIR_FILTER_TRIANGLE,
                                   STBIR_COLORSPACE_LINEAR, nullptr) == 0)
        throw std::bad_alloc();
    return result;
}

}  // namespace tamiss

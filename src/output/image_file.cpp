#include "output/image_file.hpp"

#include <stb_image_write.h>
#include <glm/ext/vector_uint3_sized.hpp>

#include <algorithm>

#include "base/error.hpp"

namespace tamiss {
namespace {

void appendBytes(void* destination, void* bytes, int count) {
    static_cast<std::string*>(destination)->append(static_cast<const char*>(bytes), count);
}

}  // namespace

std::string encodePng(const Image& image) {
    const bool opaque =
        std::ranges::all_of(image.pixels, [](const glm::u8vec4& pixel) { return pixel.a == 255; });
    std::vector<glm::u8vec3> rgb;
    if (opaque) rgb.assign(image.pixels.begin(), image.pixels.end());
    const void* pixels = opaque ? static_cast<const void*>(rgb.data()) : image.pixels.data();

    std::string bytes;
    if (stbi_write_png_to_func(appendBytes, &bytes, image.size.x, image.size.y, opaque ? 3 : 4, pixels, 0) ==
        0) {
        throw Error("not enough memory to encode a {}x{} PNG", image.size.x, image.size.y);
    }
    return bytes;
}

std::string encodeJpeg(const Image& image) {
    constexpr int kQuality = 95;
    std::string bytes;
    if (stbi_write_jpg_to_func(appendBytes, &bytes, image.size.x, image.size.y, 4, image.pixels.data(),
                               kQuality) == 0) {
        throw Error("cannot encode a {}x{} JPEG", image.size.x, image.size.y);
    }
    return bytes;
}

}  // namespace tamiss

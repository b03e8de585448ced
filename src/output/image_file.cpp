#include "output/image_file.hpp"

#include <png.h>
#include <stb_image_write.h>

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "output/page.hpp"

namespace tamiss {
namespace {

void appendBytes(void* destination, void* bytes, int count) {
    static_cast<std::string*>(destination)->append(static_cast<const char*>(bytes), count);
}

/// libpng reports errors by jumping back to setjmp, so nothing here may need a destructor.
bool writePng(png_structp png, png_infop info, const Image& image, bool opaque, png_uint_32 pixelsPerMetre) {
    if (setjmp(png_jmpbuf(png)) != 0) return false;
    png_set_IHDR(png, info, image.size.x, image.size.y, 8, opaque ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_RGBA,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (pixelsPerMetre > 0) png_set_pHYs(png, info, pixelsPerMetre, pixelsPerMetre, PNG_RESOLUTION_METER);
    // One ink on one paper makes few colours, which repeat; a filter would only hide that from the
    // compressor.
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_NONE);
    png_set_compression_level(png, 3);
    png_write_info(png, info);
    if (opaque) png_set_filler(png, 0, PNG_FILLER_AFTER);
    for (int y = 0; y < image.size.y; ++y) png_write_row(png, &image.at(0, y).r);
    png_write_end(png, info);
    return true;
}

void appendPngBytes(png_structp png, png_bytep bytes, size_t count) {
    try {
        return appendBytes(png_get_io_ptr(png), bytes, static_cast<int>(count));
    } catch (const std::bad_alloc&) {
        // An exception must not cross libpng, and its jump must not leave a handler.
    }
    png_longjmp(png, 1);
}

/// stb starts the file with a JFIF header that states no density.
void stateDensity(std::string& jpeg, long dpi) {
    constexpr size_t kUnitAt = 13;
    constexpr char kPerInch = 1;
    const auto high = static_cast<char>(dpi >> 8);
    const auto low = static_cast<char>(dpi & 255);
    jpeg.replace(kUnitAt, 5, {kPerInch, high, low, high, low});
}

}  // namespace

std::string encodePng(const Image& image, std::optional<float> dpi) {
    const auto pixelsPerMetre =
        static_cast<png_uint_32>(std::lround(dpi.value_or(0) * 1000.0 / kMillimetresPerInch));
    const bool opaque =
        std::ranges::all_of(image.pixels, [](const glm::u8vec4& pixel) { return pixel.a == 255; });
    std::string bytes;
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, &bytes, appendPngBytes, [](png_structp) {});
    const bool written = info != nullptr && writePng(png, info, image, opaque, pixelsPerMetre);
    png_destroy_write_struct(&png, &info);
    if (!written) throw Error("not enough memory to encode a {}x{} PNG", image.size.x, image.size.y);
    return bytes;
}

std::string encodeJpeg(const Image& image, std::optional<float> dpi) {
    constexpr int kQuality = 95;
    std::string bytes;
    if (stbi_write_jpg_to_func(appendBytes, &bytes, image.size.x, image.size.y, 4, image.pixels.data(),
                               kQuality) == 0) {
        throw Error("cannot encode a {}x{} JPEG", image.size.x, image.size.y);
    }
    if (dpi) stateDensity(bytes, std::lround(*dpi));
    return bytes;
}

}  // namespace tamiss

#include "base/image_reader.hpp"

#include <stb_image.h>
#include <webp/decode.h>
#include <glm/common.hpp>
#include <glm/ext/vector_int2_sized.hpp>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <memory>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/srgb.hpp"

namespace tamiss {
namespace {

/// Feeds stb_image, and notices when it asks for more than there is. It would carry on with zeros otherwise.
struct Feed {
    std::string_view rest;
    const char* readAhead = nullptr;  ///< stb_image's own buffer, which it tries to fill whatever it needs.
    bool ranOut = false;

    static int read(void* self, char* to, int wanted) {
        Feed& feed = *static_cast<Feed*>(self);
        if (feed.readAhead == nullptr) feed.readAhead = to;
        const auto count = static_cast<int>(feed.rest.copy(to, wanted));
        feed.rest.remove_prefix(count);
        feed.ranOut |= to == feed.readAhead ? count == 0 : count < wanted;
        return count;
    }

    static void skip(void* self, int count) {
        std::string_view& rest = static_cast<Feed*>(self)->rest;
        rest.remove_prefix(std::min<size_t>(count, rest.size()));
    }

    static int atEnd(void* self) { return static_cast<Feed*>(self)->rest.empty() ? 1 : 0; }

    static constexpr stbi_io_callbacks kCallbacks{read, skip, atEnd};
};

constexpr size_t kMostImageBytes = 600'000'000;

bool isWebp(std::string_view bytes) {
    return bytes.size() >= 12 && bytes.starts_with("RIFF") && bytes.substr(8, 4) == "WEBP";
}

glm::i64vec2 declaredSize(std::string_view name, std::string_view bytes) {
    if (bytes.starts_with("\xABKTX")) throw Error("{}: KTX images are not supported", name);
    if (bytes.starts_with("DDS ")) throw Error("{}: DDS images are not supported", name);
    if (bytes.find("ftypavi") == 4) throw Error("{}: AVIF images are not supported", name);
    // stb_image turns a huge PNG down without telling why.
    if (bytes.size() >= 24 && bytes.starts_with("\x89PNG") && bytes.substr(12, 4) == "IHDR") {
        glm::i64vec2 size(0);
        for (int i = 0; i < 8; ++i) size[i / 4] = size[i / 4] << 8 | static_cast<uint8_t>(bytes[16 + i]);
        return size;
    }
    // It also takes PGM and PPM, but misreads all that do not have 255 levels.
    const bool isNetpbm = bytes.starts_with("P5") || bytes.starts_with("P6");
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const int length = static_cast<int>(std::min<size_t>(bytes.size(), INT32_MAX));
    glm::ivec2 size(0);
    int channels = 0;
    if (isWebp(bytes) && WebPGetInfo(data, bytes.size(), &size.x, &size.y) != 0) return size;
    if (isNetpbm || stbi_info_from_memory(data, length, &size.x, &size.y, &channels) == 0)
        throw Error("{}: not a readable PNG, JPEG, WebP, BMP, TGA or GIF image", name);
    // A BMP that starts with its top row has a negative height.
    return glm::abs(glm::i64vec2(size));
}

glm::ivec2 checkedSize(std::string_view name, std::string_view bytes) {
    if (bytes.empty()) throw Error("{}: the file is empty", name);
    const glm::i64vec2 declared = declaredSize(name, bytes);
    if (std::min(declared.x, declared.y) < 1) throw Error("{}: the image has no pixels", name);
    if (std::max(declared.x, declared.y) > kLongestImageSide) {
        throw Error("{}: the image is {}x{}; the limit is {} a side", name, declared.x, declared.y,
                    kLongestImageSide);
    }
    return declared;
}

/// `load` is one of stb_image's functions that take callbacks.
template <typename Load>
auto loadWithStb(std::string_view name, std::string_view bytes, Load load, int channels, glm::ivec2& size) {
    Feed feed{bytes};
    int channelsInFile = 0;
    auto* loaded = load(&Feed::kCallbacks, &feed, &size.x, &size.y, &channelsInFile, channels);
    std::unique_ptr<std::remove_pointer_t<decltype(loaded)>, void (*)(void*)> values(loaded, stbi_image_free);
    if (feed.ranOut) throw Error("{}: the image is cut short", name);
    if (!values) {
        const char* reason = stbi_failure_reason();
        throw Error("{}: the image is damaged ({})", name, reason != nullptr ? reason : "cause unknown");
    }
    return values;
}

/// Resamples each row with a tent filter, and gives the result with rows and columns swapped.
/// stb_image_resize aborts on a failed assertion at some ratios, which is why it is not used.
GreyImage resizedAndTransposed(const GreyImage& image, int width, bool tiles) {
    const int oldWidth = image.size.x;
    const double ratio = static_cast<double>(oldWidth) / width;
    const double radius = std::max(ratio, 1.0);
    GreyImage result({image.size.y, width});
    std::vector<std::pair<int, double>> taps;
    for (int x = 0; x < width; ++x) {
        const double centre = (x + 0.5) * ratio - 0.5;
        double total = 0;
        taps.clear();
        for (auto i = static_cast<int>(std::ceil(centre - radius)); i <= centre + radius; ++i) {
            const int source = tiles ? (i + oldWidth) % oldWidth : std::clamp(i, 0, oldWidth - 1);
            total += taps.emplace_back(source, radius - std::abs(i - centre)).second;
        }
        for (int y = 0; y < image.size.y; ++y) {
            double sum = 0;
            for (const auto& [source, weight] : taps) sum += weight * image.at(source, y);
            result.at(y, x) = static_cast<float>(sum / total);
        }
    }
    return result;
}

}  // namespace

Image readImage(const std::filesystem::path& path) {
    return decodeImage(path.string(), readFile(path, kMostImageBytes));
}

Image decodeImage(std::string_view name, std::string_view bytes) {
    glm::ivec2 size = checkedSize(name, bytes);
    if (isWebp(bytes)) {
        Image image(size);
        if (WebPDecodeRGBAInto(reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size(),
                               &image.pixels[0].x, 4 * image.pixels.size(), 4 * size.x) == nullptr) {
            throw Error("{}: the image is damaged or cut short", name);
        }
        return image;
    }
    const auto values = loadWithStb(name, bytes, stbi_load_from_callbacks, 4, size);
    Image image(size);
    std::memcpy(&image.pixels[0].x, values.get(), 4 * image.pixels.size());
    return image;
}

GreyImage readGreyImage(const std::filesystem::path& path) {
    return decodeGreyImage(path.string(), readFile(path, kMostImageBytes));
}

GreyImage decodeGreyImage(std::string_view name, std::string_view bytes) {
    glm::ivec2 size = checkedSize(name, bytes);
    if (isWebp(bytes)) {
        GreyImage image(size);
        std::ranges::transform(decodeImage(name, bytes).pixels, image.pixels.begin(), [](glm::u8vec4 pixel) {
            return 1 - (1 - greyOf(glm::vec3(pixel) / 255.0F)) * (pixel.a / 255.0F);
        });
        return image;
    }
    const auto greyAndAlpha = loadWithStb(name, bytes, stbi_load_16_from_callbacks, 2, size);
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
    return resizedAndTransposed(resizedAndTransposed(image, size.x, tiles), size.y, tiles);
}

}  // namespace tamiss

// Writes uncompressed PNG files of any depth and colour type, for fixtures.
#pragma once

#include <cmath>
#include <cstdint>
#include <string>

#include "base/image.hpp"

namespace tamiss::test {

enum class PngColor : char { Grey = 0, Rgb = 2, GreyAlpha = 4, Rgba = 6 };

inline std::string bigEndian(uint32_t value) {
    return {static_cast<char>(value >> 24), static_cast<char>(value >> 16), static_cast<char>(value >> 8),
            static_cast<char>(value)};
}

inline std::string pngChunk(const std::string& typeAndData) {
    uint32_t crc = ~0U;
    for (const char byte : typeAndData) {
        crc ^= static_cast<uint8_t>(byte);
        for (int bit = 0; bit < 8; ++bit) crc = crc >> 1 ^ (crc & 1) * 0xEDB88320;
    }
    return bigEndian(typeAndData.size() - 4) + typeAndData + bigEndian(~crc);
}

/// `rows` holds each row's samples as the file has them, and must come to less than 64 KB.
inline std::string pngBytes(glm::ivec2 size, PngColor color, char depth,
                            const std::vector<std::string>& rows) {
    std::string raw;
    for (const std::string& row : rows) raw += '\0' + row;
    uint32_t low = 1;
    uint32_t high = 0;
    for (const char byte : raw) {
        low = (low + static_cast<uint8_t>(byte)) % 65521;
        high = (high + low) % 65521;
    }
    const size_t length = raw.size();
    const std::string stored{'\x78',
                             '\x01',
                             '\x01',
                             static_cast<char>(length),
                             static_cast<char>(length >> 8),
                             static_cast<char>(~length),
                             static_cast<char>(~length >> 8)};
    return "\x89PNG\r\n\x1A\n" +
           pngChunk("IHDR" + bigEndian(size.x) + bigEndian(size.y) +
                    std::string{depth, static_cast<char>(color), 0, 0, 0}) +
           pngChunk("IDAT" + stored + raw + bigEndian(high << 16 | low)) + pngChunk("IEND");
}

inline std::string pngBytes(const GreyImage& image) {
    std::vector<std::string> rows(image.size.y);
    for (int y = 0; y < image.size.y; ++y) {
        for (int x = 0; x < image.size.x; ++x)
            rows[y] += static_cast<char>(std::lround(255 * image.at(x, y)));
    }
    return pngBytes(image.size, PngColor::Grey, 8, rows);
}

}  // namespace tamiss::test

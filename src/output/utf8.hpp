// Names from files as text that is safe to show or to put in a document.
#pragma once

#include <bit>
#include <string>
#include <string_view>

namespace tamiss {

/// Replaces control characters, and bytes that are not UTF-8, with U+FFFD.
inline std::string printableUtf8(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        const auto lead = static_cast<unsigned char>(bytes[0]);
        const auto ones = static_cast<size_t>(std::countl_one(lead));
        char32_t code = lead & (0x7F >> ones);
        size_t length = 1;
        for (; length < ones && length < bytes.size() && (bytes[length] & 0xC0) == 0x80; ++length)
            code = code << 6 | (bytes[length] & 0x3F);
        const size_t shortest = 1 + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
        const bool wellFormed = ones == 0 || (ones > 1 && length == ones && length == shortest);
        const bool printable = (code >= 0x20 && code < 0x7F) || (code >= 0xA0 && code < 0xD800) ||
                               (code >= 0xE000 && code < 0xFFFE) || (code >= 0x10000 && code <= 0x10FFFF);
        text += wellFormed && printable ? bytes.substr(0, length) : "\xEF\xBF\xBD";
        bytes.remove_prefix(length);
    }
    return text;
}

}  // namespace tamiss

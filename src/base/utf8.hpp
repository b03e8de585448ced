// Names from files as text that is safe to show or to put in a document.
#pragma once

#include <array>
#include <bit>
#include <optional>
#include <string>
#include <string_view>

namespace tamiss {

constexpr std::string_view kReplacementCharacter = "\xEF\xBF\xBD";

/// Removes the first character, of which there must be one. Gives nothing if it is not UTF-8.
inline std::optional<char32_t> takeCharacter(std::string_view& bytes) {
    const auto lead = static_cast<unsigned char>(bytes[0]);
    const auto ones = static_cast<size_t>(std::countl_one(lead));
    char32_t code = lead & (0x7F >> ones);
    size_t length = 1;
    for (; length < ones && length < bytes.size() && (bytes[length] & 0xC0) == 0x80; ++length)
        code = code << 6 | (bytes[length] & 0x3F);
    bytes.remove_prefix(length);
    const size_t shortest = 1 + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    const bool wellFormed = ones == 0 || (ones > 1 && length == ones && length == shortest);
    const bool exists = code < 0xD800 || (code >= 0xE000 && code <= 0x10FFFF);
    return wellFormed && exists ? std::optional(code) : std::nullopt;
}

inline void appendUtf8(std::string& text, char32_t code) {
    constexpr std::array<char32_t, 4> kLeadBits{0x00, 0xC0, 0xE0, 0xF0};
    const int following = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    text += static_cast<char>(kLeadBits[following] | code >> 6 * following);
    for (int i = following - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code >> 6 * i & 0x3F));
}

inline bool isUtf8(std::string_view bytes) {
    while (!bytes.empty()) {
        if (!takeCharacter(bytes)) return false;
    }
    return true;
}

/// Replaces control characters, and bytes that are not UTF-8, with U+FFFD.
template <typename Text = std::string>
Text printableUtf8(std::string_view bytes) {
    Text text;
    while (!bytes.empty()) {
        const std::string_view before = bytes;
        const char32_t code = takeCharacter(bytes).value_or(0);
        const bool printable =
            (code >= 0x20 && code < 0x7F) || (code >= 0xA0 && code != 0xFFFE && code != 0xFFFF);
        text.append(printable ? before.substr(0, before.size() - bytes.size()) : kReplacementCharacter);
    }
    return text;
}

}  // namespace tamiss

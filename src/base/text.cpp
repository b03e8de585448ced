#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "base/utf8.hpp"

namespace tamiss {
namespace {

constexpr char32_t kByteOrderMark = 0xFEFF;

struct WideEncoding {
    size_t unitSize;
    bool bigEndian;

    char32_t unitAt(std::string_view bytes, size_t offset) const {
        char32_t unit = 0;
        for (size_t i = 0; i < unitSize; ++i) {
            unit = unit << 8 | static_cast<unsigned char>(bytes[offset + (bigEndian ? i : unitSize - 1 - i)]);
        }
        return unit;
    }

    bool matches(std::string_view bytes) const {
        if (bytes.size() < unitSize) return false;
        const char32_t first = unitAt(bytes, 0);
        return first == kByteOrderMark || (first > 0 && first < 0x80);
    }
};

std::string narrow(std::string_view bytes, WideEncoding encoding) {
    std::string text;
    for (size_t at = 0; at + encoding.unitSize <= bytes.size(); at += encoding.unitSize) {
        char32_t code = encoding.unitAt(bytes, at);
        const bool highSurrogate = encoding.unitSize == 2 && code >> 10 == 0x36;
        if (highSurrogate && at + 4 <= bytes.size() && encoding.unitAt(bytes, at + 2) >> 10 == 0x37) {
            at += 2;
            code = 0x10000 + ((code & 0x3FF) << 10 | (encoding.unitAt(bytes, at) & 0x3FF));
        }
        appendUtf8(text, code <= 0x10FFFF ? code : 0xFFFD);
    }
    return text;
}

size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= b.size(); ++j) {
            const size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

}  // namespace

std::string decodeText(std::string bytes) {
    // UTF-32 first, because its little-endian form also starts like UTF-16.
    for (const WideEncoding encoding : {WideEncoding{4, false}, {4, true}, {2, false}, {2, true}}) {
        if (encoding.matches(bytes)) {
            bytes = narrow(bytes, encoding);
            break;
        }
    }
    while (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
    return bytes;
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) {
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    }
    return lower;
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view kSpace = " \t\r\n\f\v";
    const size_t first = text.find_first_not_of(kSpace);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(kSpace) - first + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        pieces.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    pieces.push_back(text);
    return pieces;
}

std::string_view takePiece(std::string_view& text, char separator) {
    const std::string_view piece = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(piece.size() + 1, text.size()));
    return piece;
}

std::string_view nearestWord(std::string_view word, const std::vector<std::string_view>& candidates) {
    const std::string lower = lowerCase(word);
    return *std::ranges::min_element(candidates, {}, [&](std::string_view candidate) {
        // A word that lacks only its group, as "zoom" does, counts as one slip.
        const std::string_view lastPart = candidate.substr(candidate.rfind('.') + 1);
        return std::min(editDistance(lower, candidate), editDistance(lower, lastPart) + 1);
    });
}

}  // namespace tamiss

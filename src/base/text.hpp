// Text as editors save it and as people type it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tamiss {

/// UTF-8 without a byte-order mark, from UTF-8, UTF-16 or UTF-32 of either byte order, marked or not.
/// Unmarked wide text must start with an ASCII character. Other bytes pass through unchanged.
std::string decodeText(std::string bytes);

/// Changes ASCII letters only.
std::string lowerCase(std::string_view text);

std::string_view trim(std::string_view text);

/// Keeps empty pieces.
std::vector<std::string_view> split(std::string_view text, char separator);

/// Removes the first such piece, and the separator after it.
std::string_view takePiece(std::string_view& text, char separator);

/// The candidate that `word` most likely is a slip for. There must be at least one.
std::string_view nearestWord(std::string_view word, const std::vector<std::string_view>& candidates);

}  // namespace tamiss

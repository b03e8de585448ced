// Lines, words and numbers, in all the ways that exporters and editors write them.
#pragma once

#include <glm/vec3.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"

namespace tamiss::importing {

/// UTF-8 without padding at the end, in which typographic spaces and minus signs have become ASCII.
std::string plainText(std::string bytes);

/// Control characters count too, for the sake of padding with NUL or Ctrl-Z.
inline bool isSpace(char c) {
    return static_cast<unsigned char>(c) <= ' ';
}

std::string_view trimPadding(std::string_view text);

/// Bytes that are not UTF-8 are taken for Latin-1.
std::string asUtf8(std::string_view text);

/// A name as it can be typed and printed: one line of UTF-8.
std::string plainName(std::string_view name);

/// The # comments that head a text, where exporters name themselves.
std::string headComments(std::string_view text);

/// Removes the first word from `text` and returns it. Empty if there is none.
std::string_view takeWord(std::string_view& text);

bool isKeyword(std::string_view word, std::string_view lowerCaseKeyword);

/// Also reads +1, 1,5 and 1D+2, a separator left at the end, and each C library's spelling of NaN and
/// infinity.
std::optional<double> toNumber(std::string_view word);

/// Also reads a whole number that is written like a real one.
std::optional<int64_t> toInteger(std::string_view word);

/// Throws unless every word is a number.
std::vector<double> readNumbers(std::string_view text);

/// Visits the lines that hold more than a # comment. They may end in LF, CR LF or CR.
class LineReader {
public:
    explicit LineReader(std::string_view text) : unread_(text) {}

    bool nextLine();
    bool isLastLine() const { return unread_.empty(); }
    std::string_view restOfLine() const { return trimPadding(line_); }

    /// Empty at the end of the line. A backslash there continues the line, unless it is in a comment.
    std::string_view word();

    // These throw unless the line goes on with what is asked for.
    double number();
    int64_t integer();
    glm::dvec3 point() { return {number(), number(), number()}; }

    /// Names the line, and on the last one also the likely cause.
    Error error(std::string_view cause) const;

private:
    void takeLine();
    Error expected(std::string_view what, std::string_view found) const;

    std::string_view unread_;
    std::string_view line_;
    size_t lineNumber_ = 0;
};

}  // namespace tamiss::importing

// Lines, words and numbers, in all the ways that exporters and editors write them.
#include "import/words.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "base/text.hpp"
#include "base/utf8.hpp"

namespace tamiss::importing {
namespace {

struct Lookalike {
    std::string_view utf8;
    char ascii;
};

constexpr std::array<Lookalike, 8> kLookalikes{{
    {"\xC2\xA0", ' '},       // no-break space
    {"\xE2\x80\x89", ' '},   // thin space
    {"\xE2\x80\x8B", ' '},   // zero-width space
    {"\xE2\x80\xAF", ' '},   // narrow no-break space
    {"\xE3\x80\x80", ' '},   // ideographic space
    {"\xEF\xBB\xBF", ' '},   // the byte-order mark of a file that was appended
    {"\xE2\x88\x92", '-'},   // minus sign
    {"\xE2\x80\xA8", '\n'},  // line separator
}};

bool isAscii(char c) {
    return static_cast<unsigned char>(c) < 0x80;
}

void replaceLookalikes(std::string& text) {
    size_t written = std::ranges::find_if_not(text, isAscii) - text.begin();
    for (size_t read = written; read < text.size(); ++read) {
        char c = text[read];
        if (!isAscii(c)) {
            const std::string_view rest = std::string_view(text).substr(read);
            const auto found = std::ranges::find_if(
                kLookalikes, [&](const Lookalike& like) { return rest.starts_with(like.utf8); });
            if (found != kLookalikes.end()) {
                c = found->ascii;
                read += found->utf8.size() - 1;
            } else if (c == '\xA0' && (written == 0 || isAscii(text[written - 1]))) {
                c = ' ';  // The no-break space of the Windows code pages.
            }
        }
        text[written++] = c;
    }
    text.resize(written);
}

template <typename Number>
std::errc readWhole(std::string_view word, Number& number) {
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    return end == word.data() + word.size() ? error : std::errc::invalid_argument;
}

std::optional<double> toUnusualNumber(std::string_view word) {
    if (word.starts_with('+')) word.remove_prefix(1);
    if (word.ends_with(',') || word.ends_with(';')) word.remove_suffix(1);
    std::string usual = lowerCase(word);
    std::ranges::replace(usual, ',', '.');
    if (usual.find("1.#") < 2) return std::numeric_limits<double>::quiet_NaN();  // 1.#INF, -1.#IND, 1.#QNAN
    std::ranges::replace(usual, 'd', 'e');

    double number = 0.0;
    const std::errc error = readWhole(usual, number);
    if (error == std::errc::result_out_of_range) {
        return usual.find("e-") != std::string::npos ? 0.0 : std::numeric_limits<double>::infinity();
    }
    return error == std::errc() ? std::optional(number) : std::nullopt;
}

}  // namespace

std::string plainText(std::string bytes) {
    std::string text = decodeText(std::move(bytes));
    replaceLookalikes(text);
    while (!text.empty() && isSpace(text.back())) text.pop_back();
    return text;
}

std::string_view trimPadding(std::string_view text) {
    while (!text.empty() && isSpace(text.front())) text.remove_prefix(1);
    while (!text.empty() && isSpace(text.back())) text.remove_suffix(1);
    return text;
}

std::string asUtf8(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        std::string_view rest = text;
        const std::optional<char32_t> code = takeCharacter(rest);
        appendUtf8(result, code.value_or(static_cast<unsigned char>(text[0])));
        text = code ? rest : text.substr(1);
    }
    return result;
}

std::string plainName(std::string_view name) {
    std::string plain = asUtf8(trimPadding(name));
    std::ranges::replace_if(plain, isSpace, ' ');
    return plain;
}

std::string headComments(std::string_view text) {
    constexpr size_t kLongest = 400;
    std::string comments;
    for (text = trimPadding(text.substr(0, kLongest)); text.starts_with('#'); text = trimPadding(text)) {
        const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
        comments += line.substr(std::min(line.find_first_not_of('#'), line.size()));
        text.remove_prefix(line.size());
    }
    return comments;
}

std::string_view takeWord(std::string_view& text) {
    size_t start = 0;
    while (start < text.size() && isSpace(text[start])) ++start;
    size_t end = start;
    while (end < text.size() && !isSpace(text[end])) ++end;
    const std::string_view word = text.substr(start, end - start);
    text.remove_prefix(end);
    return word;
}

bool isKeyword(std::string_view word, std::string_view lowerCaseKeyword) {
    return std::ranges::equal(word, lowerCaseKeyword, {},
                              [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; });
}

std::optional<double> toNumber(std::string_view word) {
    double number = 0.0;
    return readWhole(word, number) == std::errc() ? number : toUnusualNumber(word);
}

std::optional<int64_t> toInteger(std::string_view word) {
    int64_t integer = 0;
    if (readWhole(word, integer) == std::errc()) return integer;
    const std::optional<double> number = toUnusualNumber(word);
    if (!number || !std::isfinite(*number) || *number != std::floor(*number)) return std::nullopt;
    return static_cast<int64_t>(std::clamp(*number, -1e18, 1e18));
}

std::vector<double> readNumbers(std::string_view text) {
    std::vector<double> numbers;
    for (std::string_view word = takeWord(text); !word.empty(); word = takeWord(text)) {
        const std::optional<double> number = toNumber(word);
        if (!number) throw Error("\"{}\" is not a number", word.substr(0, 40));
        numbers.push_back(*number);
    }
    return numbers;
}

void LineReader::takeLine() {
    size_t end = 0;
    while (end < unread_.size() && unread_[end] != '\n' && unread_[end] != '\r') ++end;
    line_ = unread_.substr(0, end);
    unread_.remove_prefix(end);
    // Text mode on Windows turns a CR LF into CR CR LF.
    const size_t ending = unread_.starts_with("\r\r\n") ? 3 : unread_.starts_with("\r\n") ? 2 : 1;
    unread_.remove_prefix(std::min(ending, unread_.size()));
    ++lineNumber_;
}

bool LineReader::nextLine() {
    while (!unread_.empty()) {
        takeLine();
        line_ = trimPadding(line_);
        if (!line_.empty() && line_.front() != '#') return true;
    }
    return false;
}

std::string_view LineReader::word() {
    while (true) {
        std::string_view found = takeWord(line_);
        // A # after a decimal mark is part of a number, as in 1.#INF.
        const size_t hash = std::ranges::find(found, '#') - found.begin();
        if (hash < found.size() && (hash == 0 || (found[hash - 1] != '.' && found[hash - 1] != ','))) {
            line_ = {};
            return found.substr(0, hash);
        }
        if (!found.ends_with('\\') || !restOfLine().empty()) return found;
        takeLine();
        found.remove_suffix(1);
        if (!found.empty()) return found;
    }
}

double LineReader::number() {
    const std::string_view found = word();
    if (const auto value = toNumber(found)) return *value;
    throw expected("a number", found);
}

int64_t LineReader::integer() {
    const std::string_view found = word();
    if (const auto value = toInteger(found)) return *value;
    throw expected("a whole number", found);
}

Error LineReader::error(std::string_view cause) const {
    return Error("line {}: {}{}", lineNumber_, cause, isLastLine() ? " (is the file truncated?)" : "");
}

Error LineReader::expected(std::string_view what, std::string_view found) const {
    if (found.empty()) return error(fmt::format("{} is missing", what));
    return error(fmt::format("\"{}\" is not {}", found.substr(0, 40), what));
}

}  // namespace tamiss::importing

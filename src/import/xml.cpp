// Just enough of XML to check a file and to edit it in place.
#include "import/xml.hpp"

#include <algorithm>
#include <charconv>
#include <vector>

#include "base/utf8.hpp"
#include "import/limits.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

constexpr size_t kNone = std::string_view::npos;

Error truncated() {
    return Error("the file is truncated: its XML has no end");
}

/// The place just after the next `mark`.
size_t past(std::string_view document, size_t from, std::string_view mark) {
    const size_t found = document.find(mark, from);
    if (found == kNone) throw truncated();
    return found + mark.size();
}

/// The place of the closing bracket. Quoted values may hold one too.
size_t endOfTag(std::string_view document, size_t at) {
    while (at < document.size() && document[at] != '>') {
        const bool quote = document[at] == '"' || document[at] == '\'';
        at = quote ? past(document, at + 1, document.substr(at, 1)) : at + 1;
    }
    if (at == document.size()) throw truncated();
    return at;
}

}  // namespace

std::string_view XmlTag::attribute(std::string_view key) const {
    for (size_t at = 0;;) {
        const size_t equals = attributes.find('=', at);
        const size_t open = attributes.find_first_of("\"'", equals);
        if (open == kNone) return {};
        const size_t close = attributes.find(attributes[open], open + 1);
        if (close == kNone) return {};
        if (trimPadding(attributes.substr(at, equals - at)) == key)
            return attributes.substr(open + 1, close - open - 1);
        at = close + 1;
    }
}

std::string_view XmlTag::link(std::string_view key) const {
    const std::string_view url = attribute(key);
    return url.substr(url.starts_with('#') ? 1 : 0);
}

bool XmlTag::is(std::initializer_list<std::string_view> names) const {
    return std::ranges::find(names, name) != names.end();
}

void XmlEdits::replace(std::string_view piece, std::string text) {
    edits_[piece.data() - document_.data()] = {piece.size(), std::move(text)};
}

void XmlEdits::remove(const XmlTag& tag) {
    const size_t start = tag.name.data() - document_.data() - 1;
    size_t end = tag.text.data() - document_.data();
    if (document_[end - 2] != '/')
        end = past(document_, past(document_, end, fmt::format("</{}", tag.name)), ">");
    replace(document_.substr(start, end - start), "");
}

std::string XmlEdits::apply() const {
    std::string edited;
    size_t copied = 0;
    for (const auto& [start, edit] : edits_) {
        if (start < copied) continue;
        edited.append(document_.substr(copied, start - copied)).append(edit.text);
        copied = start + edit.length;
    }
    edited += document_.substr(copied);
    return edited;
}

void forEachTag(std::string_view document, const std::function<void(const XmlTag&)>& visit) {
    std::vector<std::string_view> open;
    for (size_t at = document.find('<'); at != kNone; at = document.find('<', at)) {
        const std::string_view rest = document.substr(at);
        if (rest.starts_with("<!--")) {
            at = past(document, at, "-->");
        } else if (rest.starts_with("<![CDATA[")) {
            at = past(document, at, "]]>");
        } else if (rest.starts_with("<!") || rest.starts_with("<?")) {
            at = past(document, at, ">");
        } else if (rest.starts_with("</")) {
            at = past(document, at, ">");
            if (!open.empty()) open.pop_back();
        } else {
            const size_t end = endOfTag(document, at);
            const bool isEmpty = document[end - 1] == '/';
            std::string_view inside = document.substr(at + 1, end - at - (isEmpty ? 2 : 1));
            const std::string_view name = takeWord(inside);
            at = end + 1;
            const std::string_view text = document.substr(at, isEmpty ? 0 : document.find('<', at) - at);
            visit({name, inside, text, open.empty() ? "" : open.back(), open.size()});
            if (!isEmpty) open.push_back(name);
            kDepth.check(open.size());
        }
    }
    if (!open.empty()) throw truncated();
}

std::string decodeEntities(std::string_view text) {
    static const std::map<std::string_view, uint32_t> kNamed{
        {"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}};
    constexpr size_t kLongest = 12;
    std::string decoded;
    while (!text.empty()) {
        const size_t end = text[0] == '&' ? text.substr(0, kLongest).find(';') : kNone;
        const std::string_view name = text.substr(1, end != kNone ? end - 1 : 0);
        uint32_t code = kNamed.contains(name) ? kNamed.at(name) : 0;
        const bool isHex = name.starts_with("#x");
        if (name.starts_with('#'))
            std::from_chars(name.data() + (isHex ? 2 : 1), name.data() + name.size(), code, isHex ? 16 : 10);
        const bool isEntity = code > 0 && code <= 0x10FFFF;
        if (isEntity) appendUtf8(decoded, code);
        if (!isEntity) decoded += text[0];
        text.remove_prefix(isEntity ? end + 1 : 1);
    }
    return decoded;
}

std::string plainXml(std::string bytes) {
    std::string text = plainText(std::move(bytes));
    std::ranges::replace_if(text, isSpace, ' ');  // assimp stalls on other control characters.
    const size_t start = text.find('<');
    if (start == kNone) throw Error("is not XML");
    text.erase(0, text.compare(start, 5, "<?xml") == 0 ? past(text, start, "?>") : start);
    return text;
}

}  // namespace tamiss::importing

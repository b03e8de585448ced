// Picks one of a file's clips or cameras as a user names it.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <optional>
#include <vector>

#include "base/text.hpp"
#include "base/utf8.hpp"

namespace tamiss {

/// Among items with a `name`. A name comes before a number from 1, and the exact letter case before any
/// other.
template <typename Item>
std::optional<size_t> findNamed(const std::vector<Item>& items, std::string_view wanted) {
    const auto lower = [](unsigned char letter) { return std::tolower(letter); };
    auto named = std::ranges::find(items, wanted, &Item::name);
    if (named == items.end()) {
        named = std::ranges::find_if(
            items, [&](const Item& item) { return std::ranges::equal(item.name, wanted, {}, lower, lower); });
    }
    if (named != items.end()) return named - items.begin();

    size_t number = 0;
    const char* end = wanted.data() + wanted.size();
    const bool isNumber = std::from_chars(wanted.data(), end, number).ptr == end;
    return isNumber && number >= 1 && number <= items.size() ? std::optional(number - 1) : std::nullopt;
}

/// What findNamed takes for this item: its name, which reads better in a saved file, unless that could be
/// taken for another's or for a number.
template <typename Item>
std::string clearNameOf(const std::vector<Item>& items, size_t index) {
    const std::string& name = items[index].name;
    const auto isAlike = [&](const Item& item) { return lowerCase(item.name) == lowerCase(name); };
    const bool isClear = std::isalpha(static_cast<unsigned char>(name[0])) != 0 &&
                         name == printableUtf8(trim(name)) && std::ranges::count_if(items, isAlike) == 1;
    return isClear ? name : std::to_string(index + 1);
}

/// Such as "1 Walk, 2 Run".
template <typename Item>
std::string numberedNames(const std::vector<Item>& items) {
    std::vector<std::string> listed;
    listed.reserve(items.size());
    for (const Item& item : items)
        listed.emplace_back(trim(fmt::format("{} {}", listed.size() + 1, item.name)));
    return fmt::to_string(fmt::join(listed, ", "));
}

}  // namespace tamiss

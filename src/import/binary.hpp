// Numbers in binary files.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <string>
#include <string_view>

#include "base/error.hpp"

namespace tamiss::importing {

/// Throws rather than read past the end.
class ByteReader {
public:
    explicit ByteReader(std::string_view bytes, std::endian order = std::endian::little)
        : unread_(bytes), order_(order) {}

    size_t left() const { return unread_.size(); }

    std::string_view take(uint64_t count) {
        if (count > left()) throw Error("the file is truncated");
        const std::string_view taken = unread_.substr(0, count);
        unread_.remove_prefix(count);
        return taken;
    }

    template <typename Number>
    Number read() {
        std::array<char, sizeof(Number)> bytes{};
        std::ranges::copy(take(bytes.size()), bytes.begin());
        if (order_ != std::endian::native) std::ranges::reverse(bytes);
        return std::bit_cast<Number>(bytes);
    }

private:
    std::string_view unread_;
    std::endian order_;
};

template <typename Number>
void appendLittleEndian(std::string& bytes, Number number) {
    auto own = std::bit_cast<std::array<char, sizeof(Number)>>(number);
    if (std::endian::native != std::endian::little) std::ranges::reverse(own);
    bytes.append(own.data(), own.size());
}

}  // namespace tamiss::importing

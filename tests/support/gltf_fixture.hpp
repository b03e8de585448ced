// Writes small glTF files.
#pragma once

#include <fmt/format.h>

#include <bit>
#include <string>
#include <vector>

#include "import/import.hpp"

namespace tamiss::test {

inline std::string dataUri(std::string_view bytes) {
    constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (size_t bit = 0; bit < 8 * bytes.size(); bit += 6) {
        const auto byte = [&](size_t i) {
            return i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0;
        };
        text += kDigits[(byte(bit / 8) << 8 | byte(bit / 8 + 1)) >> (10 - bit % 8) & 63];
    }
    return "data:application/octet-stream;base64," + text + std::string((4 - text.size() % 4) % 4, '=');
}

class Gltf {
public:
    /// Returns its number. `more` are further members, each after a comma.
    size_t addView(std::string_view bytes, std::string_view more = "") {
        views_.push_back(fmt::format(R"({{"buffer": 0, "byteOffset": {}, "byteLength": {}{}}})",
                                     buffer_.size(), bytes.size(), more));
        buffer_ += bytes;
        buffer_.resize((buffer_.size() + 3) / 4 * 4);
        return views_.size() - 1;
    }

    size_t addAccessor(std::string_view members) {
        accessors_.push_back(fmt::format("{{{}}}", members));
        return accessors_.size() - 1;
    }

    /// Returns the number of the accessor. Integers in `values` are stored as they are.
    template <typename Number = float>
    size_t add(std::string_view type, const std::vector<std::type_identity_t<Number>>& values,
               bool normalized = std::is_integral_v<Number>) {
        const size_t width = type == "SCALAR" ? 1 : type == "MAT4" ? 16 : type[3] - '0';
        const int component = std::is_integral_v<Number>
                                  ? 5118 + 2 * std::bit_width(sizeof(Number)) + std::is_unsigned_v<Number>
                                  : 5126;
        const size_t view =
            addView({reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Number)});
        return addAccessor(fmt::format(
            R"("bufferView": {}, "count": {}, "componentType": {}, "type": "{}", "normalized": {})", view,
            values.size() / width, component, type, normalized));
    }

    /// `members` are the rest of the document. Node 0 is the root.
    std::string glb(std::string_view members) const {
        const auto sized = [](std::string_view kind, const std::string& chunk) {
            const auto size = static_cast<uint32_t>(chunk.size());
            return std::string(reinterpret_cast<const char*>(&size), 4).append(kind).append(chunk);
        };
        const std::string json = fmt::format(
            R"({{"asset": {{"version": "2.0", "generator": "a test"}}, "scenes": [{{"nodes": [0]}}], "accessors": [{}],
            "bufferViews": [{}], "buffers": [{{"byteLength": {}}}], {}}})",
            fmt::join(accessors_, ","), fmt::join(views_, ","), buffer_.size(), members);
        return std::string("glTF\2\0\0\0\0\0\0\0", 12) + sized("JSON", json) + sized({"BIN\0", 4}, buffer_);
    }

    Scene load(std::string_view members, const Report& warn = {}) const {
        return importScene("a.glb", glb(members), warn);
    }

private:
    std::string buffer_;
    std::vector<std::string> views_;
    std::vector<std::string> accessors_;
};

}  // namespace tamiss::test

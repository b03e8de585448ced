// Writes small glTF files, with their data inline.
#pragma once

#include <fmt/format.h>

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
    /// Returns the number of the accessor. Integers in `values` are stored as they are.
    template <typename Number = float>
    size_t add(std::string_view type, const std::vector<std::type_identity_t<Number>>& values) {
        const size_t width = type == "SCALAR" ? 1 : type == "MAT4" ? 16 : type[3] - '0';
        const int component = sizeof(Number) == 4 ? 5126 : sizeof(Number) == 2 ? 5122 : 5121;
        accessors_.push_back(fmt::format(
            R"({{"bufferView": 0, "byteOffset": {}, "count": {}, "componentType": {}, "type": "{}"}})",
            buffer_.size(), values.size() / width, component, type));
        buffer_.append(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Number));
        buffer_.resize((buffer_.size() + 3) / 4 * 4);
        return accessors_.size() - 1;
    }

    /// `members` are the rest of the document. Node 0 is the root.
    Scene load(std::string_view members, const Report& warn = {}) const {
        return importScene(
            "a.gltf",
            fmt::format(R"({{"asset": {{"version": "2.0"}}, "scenes": [{{"nodes": [0]}}], "accessors": [{0}],
            "bufferViews": [{{"buffer": 0, "byteLength": {1}}}], "buffers": [{{"byteLength": {1}, "uri": "{2}"}}], {3}}})",
                        fmt::join(accessors_, ","), buffer_.size(), dataUri(buffer_), members),
            warn);
    }

private:
    std::string buffer_;
    std::vector<std::string> accessors_;
};

}  // namespace tamiss::test

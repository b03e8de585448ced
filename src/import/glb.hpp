// The container of binary glTF.
#pragma once

#include <string>
#include <string_view>

namespace tamiss::importing {

struct GlbChunks {
    std::string_view json;
    std::string_view binary;
};

/// For version 2. Disregards the stated total length, chunks of other kinds and padding at the end.
GlbChunks splitGlb(std::string_view bytes);

std::string joinGlb(GlbChunks chunks);

}  // namespace tamiss::importing

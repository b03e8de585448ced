// Unpacks a buffer view under EXT_meshopt_compression or KHR_meshopt_compression.
#pragma once

#include <string>
#include <string_view>

namespace tamiss::importing {

struct MeshoptView {
    std::string_view packed;
    size_t count;
    size_t stride;
    std::string mode;
    std::string filter;
};

std::string decodeMeshopt(const MeshoptView& view);

}  // namespace tamiss::importing

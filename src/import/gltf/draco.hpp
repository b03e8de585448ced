// Unpacks a mesh that Draco has compressed.
#pragma once

#include <map>
#include <string>

#include "import/gltf/accessor.hpp"

namespace tamiss::importing {

/// The accessors point into `arrays`, so it must not be copied.
struct DracoMesh {
    Accessor indices;
    std::map<int, Accessor> attributes;  ///< By Draco's ids.
    std::vector<std::vector<char>> arrays;
};

DracoMesh decodeDraco(std::string_view bytes);

}  // namespace tamiss::importing

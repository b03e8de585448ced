// The header of a PLY file, which says how to read the rest.
#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tamiss::importing {

enum class PlyType { Int8, Uint8, Int16, Uint16, Int32, Uint32, Int64, Uint64, Float32, Float64 };

/// What a property is to us. The first eleven index the values of a vertex.
enum class PlyRole { X, Y, Z, U, V, Red, Green, Blue, NormalX, NormalY, NormalZ, Corners, CornerUvs, Other };

struct PlyProperty {
    PlyRole role;
    PlyType type;
    std::optional<PlyType> lengthType;  ///< Of a list.
};

struct PlyElement {
    std::string name;  ///< In lower case.
    uint64_t count;
    std::vector<PlyProperty> properties;

    bool has(PlyRole role) const;
};

struct PlyHeader {
    std::optional<std::endian> byteOrder;  ///< None for text.
    std::vector<PlyElement> elements;
    std::string texture;   ///< The first that a comment names, as MeshLab writes it.
    std::string comments;  ///< The first few others.
    size_t size = 0;       ///< In bytes.
};

PlyHeader readPlyHeader(std::string_view bytes);

}  // namespace tamiss::importing

// An array of numbers in a glTF file, read where it lies.
#pragma once

#include <glm/vec4.hpp>

#include <cstdint>
#include <string_view>
#include <vector>

namespace tamiss::importing {

struct Accessor {
    std::string_view bytes;  ///< Long enough for `count` elements, or empty if they are all zero.
    size_t count = 0;
    size_t width = 1;  ///< Numbers in an element.
    size_t stride = 0;
    int componentType = 0;
    bool normalized = false;
    std::vector<uint32_t> sparseIndices;  ///< Rising.
    std::string_view sparseValues;

    /// Throws for a type that glTF does not have.
    static size_t sizeOf(int componentType);

    /// Four numbers of an element from `first` on. Those that it lacks are as in (0, 0, 0, 1).
    glm::dvec4 at(size_t element, size_t first = 0) const;

    /// What is no index gives one that is out of any range.
    static uint32_t toIndex(double number) {
        return number >= 0 && number < UINT32_MAX ? static_cast<uint32_t>(number) : UINT32_MAX;
    }
};

}  // namespace tamiss::importing

#include "import/gltf/accessor.hpp"

#include <tiny_gltf.h>

#include <limits>

#include "import/binary.hpp"

namespace tamiss::importing {
namespace {

template <typename Number>
double readScaled(ByteReader& bytes, bool normalized) {
    const double number = bytes.read<Number>();
    return normalized ? std::max(number / std::numeric_limits<Number>::max(), -1.0) : number;
}

double readComponent(ByteReader& bytes, int type, bool normalized) {
    switch (type) {
        case TINYGLTF_COMPONENT_TYPE_BYTE: return readScaled<int8_t>(bytes, normalized);
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE: return readScaled<uint8_t>(bytes, normalized);
        case TINYGLTF_COMPONENT_TYPE_SHORT: return readScaled<int16_t>(bytes, normalized);
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT: return readScaled<uint16_t>(bytes, normalized);
        case TINYGLTF_COMPONENT_TYPE_INT: return readScaled<int32_t>(bytes, normalized);
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT: return readScaled<uint32_t>(bytes, normalized);
        case TINYGLTF_COMPONENT_TYPE_FLOAT: return bytes.read<float>();
        default: return bytes.read<double>();
    }
}

}  // namespace

size_t Accessor::sizeOf(int componentType) {
    const int size = tinygltf::GetComponentSizeInBytes(componentType);
    if (size < 0) throw Error("{} is not a type of component", componentType);
    return size;
}

glm::dvec4 Accessor::at(size_t element, size_t first) const {
    const size_t size = sizeOf(componentType);
    const auto sparse = std::ranges::lower_bound(sparseIndices, element);
    const bool isReplaced = sparse != sparseIndices.end() && *sparse == element;
    if (!isReplaced && bytes.empty()) return {0, 0, 0, width < first + 4 ? 1 : 0};

    ByteReader reader(isReplaced ? sparseValues : bytes);
    reader.take((isReplaced ? (sparse - sparseIndices.begin()) * width * size : element * stride) +
                first * size);
    glm::dvec4 numbers(0, 0, 0, 1);
    for (int k = 0; k < 4 && first + k < width; ++k)
        numbers[k] = readComponent(reader, componentType, normalized);
    return numbers;
}

}  // namespace tamiss::importing

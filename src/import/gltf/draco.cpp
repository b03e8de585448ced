#include "import/gltf/draco.hpp"

#include <draco/compression/decode.h>
#include <tiny_gltf.h>

#include <cstring>

#include "import/limits.hpp"

namespace tamiss::importing {
namespace {

int componentTypeOf(draco::DataType type) {
    switch (type) {
        case draco::DT_INT8: return TINYGLTF_COMPONENT_TYPE_BYTE;
        case draco::DT_UINT8: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE;
        case draco::DT_INT16: return TINYGLTF_COMPONENT_TYPE_SHORT;
        case draco::DT_UINT16: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT;
        case draco::DT_INT32: return TINYGLTF_COMPONENT_TYPE_INT;
        case draco::DT_UINT32: return TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT;
        case draco::DT_FLOAT32: return TINYGLTF_COMPONENT_TYPE_FLOAT;
        default: throw Error("its Draco data has a type that glTF does not");
    }
}

Accessor addArray(size_t count, size_t width, int componentType, DracoMesh& mesh) {
    const size_t stride = width * Accessor::sizeOf(componentType);
    kFileSize.check(count * stride);
    const std::vector<char>& bytes = mesh.arrays.emplace_back(count * stride);
    return {{bytes.data(), bytes.size()}, count, width, stride, componentType};
}

}  // namespace

DracoMesh decodeDraco(std::string_view bytes) {
    draco::DecoderBuffer buffer;
    buffer.Init(bytes.data(), bytes.size());
    const auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
    if (!decoded.ok()) throw Error("its Draco data is damaged: {}", decoded.status().error_msg_string());
    const draco::Mesh& source = *decoded.value();
    kTriangles.check(source.num_faces());
    kVertices.check(source.num_points());

    DracoMesh mesh;
    mesh.indices = addArray(3 * size_t{source.num_faces()}, 1, TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT, mesh);
    for (uint32_t i = 0; i < mesh.indices.count; ++i) {
        const uint32_t corner = source.face(draco::FaceIndex(i / 3))[i % 3].value();
        std::memcpy(&mesh.arrays.back()[i * sizeof corner], &corner, sizeof corner);
    }
    for (int a = 0; a < source.num_attributes(); ++a) {
        const draco::PointAttribute& attribute = *source.attribute(a);
        const Accessor array = addArray(source.num_points(), attribute.num_components(),
                                        componentTypeOf(attribute.data_type()), mesh);
        for (uint32_t v = 0; v < array.count; ++v) {
            const bool isMapped = attribute.is_mapping_identity() || v < attribute.indices_map_size();
            if (!isMapped || attribute.mapped_index(draco::PointIndex(v)).value() >= attribute.size())
                throw Error("its Draco data is damaged");
            std::memcpy(mesh.arrays.back().data() + v * array.stride,
                        attribute.GetAddressOfMappedIndex(draco::PointIndex(v)), array.stride);
        }
        mesh.attributes[static_cast<int>(attribute.unique_id())] = array;
    }
    return mesh;
}

}  // namespace tamiss::importing

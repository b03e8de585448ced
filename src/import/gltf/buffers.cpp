#include "import/gltf/buffers.hpp"

#include <algorithm>
#include <array>

#include "import/gltf/meshopt.hpp"
#include "import/limits.hpp"

namespace tamiss::importing {
namespace {

std::string_view within(std::string_view bytes, uint64_t offset, uint64_t length) {
    if (offset > bytes.size() || length > bytes.size() - offset)
        throw Error("claims more data than its buffers hold");
    return bytes.substr(offset, length);
}

}  // namespace

std::string decodeDataUri(std::string_view uri) {
    std::array<int, 256> valueOf{};
    int next = 0;
    for (const char digit :
         std::string_view("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"))
        valueOf[digit] = ++next;
    std::string bytes;
    uint32_t bits = 0;
    int count = 0;
    for (const unsigned char digit : uri.substr(uri.find(',') + 1)) {
        if (valueOf[digit] == 0) continue;
        bits = bits << 6 | (valueOf[digit] - 1);
        count += 6;
        if (count >= 8) bytes += static_cast<char>(bits >> (count -= 8));
    }
    return bytes;
}

std::string_view GltfBuffers::buffer(int index) {
    const std::string& uri = itemOf(model_.buffers, index, "buffers").uri;
    if (uri.empty()) return index == 0 ? binary_ : std::string_view();
    if (!loaded_.contains(uri)) {
        const bool isInline = uri.starts_with("data:");
        const auto found = isInline ? std::nullopt : companions_.find(uri);
        if (!isInline && !found) throw Error("cannot find {}", uri);
        loaded_[uri] = found ? companions_.read(*found) : decodeDataUri(uri);
    }
    return loaded_[uri];
}

std::string GltfBuffers::unpack(const GltfValue& meshopt) {
    const auto size = [&](const char* key) -> size_t { return std::max(meshopt[key].whole(), 0); };
    kFileSize.check(unpackedSize_ += size("count") * size("byteStride"));
    return decodeMeshopt({within(buffer(meshopt["buffer"].whole()), size("byteOffset"), size("byteLength")),
                          size("count"), size("byteStride"), meshopt["mode"].text(),
                          meshopt["filter"].text()});
}

std::string_view GltfBuffers::view(int index) {
    const tinygltf::BufferView& view = itemOf(model_.bufferViews, index, "bufferViews");
    for (const char* name : {"EXT_meshopt_compression", "KHR_meshopt_compression"}) {
        const GltfValue meshopt(view.extensions, name);
        if (!meshopt) continue;
        if (!unpacked_.contains(index)) unpacked_[index] = unpack(meshopt);
        return unpacked_[index];
    }
    return within(buffer(view.buffer), view.byteOffset, view.byteLength);
}

Accessor GltfBuffers::accessor(int index) {
    const tinygltf::Accessor& read = itemOf(model_.accessors, index, "accessors");
    kVertices.check(read.count);
    Accessor result{.count = read.count,
                    .width = static_cast<size_t>(tinygltf::GetNumComponentsInType(read.type)),
                    .componentType = read.componentType,
                    .normalized = read.normalized};
    const size_t size = result.width * Accessor::sizeOf(read.componentType);
    if (read.bufferView >= 0 && read.count > 0) {
        result.stride = std::max(itemOf(model_.bufferViews, read.bufferView, "bufferViews").byteStride, size);
        result.bytes =
            within(view(read.bufferView), read.byteOffset, (read.count - 1) * result.stride + size);
    }
    if (!read.sparse.isSparse || read.sparse.count <= 0) return result;

    const int count = read.sparse.count;
    const auto& indices = read.sparse.indices;
    const auto& values = read.sparse.values;
    result.sparseValues = within(view(values.bufferView), values.byteOffset, count * size);
    Accessor where{.stride = Accessor::sizeOf(indices.componentType), .componentType = indices.componentType};
    where.bytes = within(view(indices.bufferView), indices.byteOffset, count * where.stride);
    for (int i = 0; i < count; ++i) result.sparseIndices.push_back(Accessor::toIndex(where.at(i).x));
    if (!std::ranges::is_sorted(result.sparseIndices))
        throw Error("the indices of a sparse accessor are out of order");
    return result;
}

}  // namespace tamiss::importing

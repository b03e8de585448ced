// The container of binary glTF.
#include "import/glb.hpp"

#include "import/binary.hpp"
#include "import/mend.hpp"

namespace tamiss::importing {
namespace {

constexpr size_t kHeaderSize = 12;
constexpr size_t kChunkHeaderSize = 8;
constexpr std::string_view kJsonKind = "JSON";
constexpr std::string_view kBinaryKind{"BIN\0", 4};

size_t alignedSize(std::string_view data) {
    return (data.size() + 3) / 4 * 4;
}

void appendChunk(std::string& glb, std::string_view kind, std::string_view data, char padding) {
    appendLittleEndian(glb, static_cast<uint32_t>(alignedSize(data)));
    glb.append(kind).append(data).append(alignedSize(data) - data.size(), padding);
}

}  // namespace

GlbChunks splitGlb(std::string_view bytes) {
    ByteReader reader(bytes);
    reader.take(kHeaderSize);
    const auto jsonSize = reader.read<uint32_t>();
    if (reader.take(4) != kJsonKind) throw Error("its first chunk is not JSON");
    GlbChunks chunks{reader.take(jsonSize), {}};

    // Writers differ on whether a chunk is padded, and on whether its length counts the padding.
    const std::string_view rest = reader.take(reader.left());
    const size_t kindAt = rest.substr(0, kChunkHeaderSize + 3).find(kBinaryKind, 4);
    if (kindAt == std::string_view::npos) return chunks;
    const auto binarySize = ByteReader(rest.substr(kindAt - 4)).read<uint32_t>();
    chunks.binary = ByteReader(rest.substr(kindAt + 4)).take(binarySize);
    return chunks;
}

std::string joinGlb(GlbChunks chunks) {
    const size_t size =
        kHeaderSize + 2 * kChunkHeaderSize + alignedSize(chunks.json) + alignedSize(chunks.binary);
    std::string glb(kGlbMagic);
    glb.reserve(size);
    appendLittleEndian(glb, uint32_t{2});
    appendLittleEndian(glb, static_cast<uint32_t>(size));
    appendChunk(glb, kJsonKind, chunks.json, ' ');
    appendChunk(glb, kBinaryKind, chunks.binary, '\0');
    return glb;
}

}  // namespace tamiss::importing

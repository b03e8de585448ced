// Checks that a 3DS file is whole. assimp would draw whatever part of it is there.
#include "import/assimp/mend.hpp"
#include "import/binary.hpp"

namespace tamiss::importing {

Source mend3ds(std::string bytes) {
    constexpr uint16_t kModelChunk = 0x4D4D;
    constexpr uint16_t kProjectChunk = 0xC23D;
    ByteReader reader(bytes);
    const auto kind = reader.read<uint16_t>();
    if (kind != kModelChunk && kind != kProjectChunk)
        throw Error("is not 3DS: it does not start with a main chunk");
    const auto size = reader.read<uint32_t>();
    if (size > bytes.size())
        throw Error("the file is truncated: it claims {} bytes and holds {}", size, bytes.size());
    return {std::move(bytes), ".3ds"};
}

}  // namespace tamiss::importing

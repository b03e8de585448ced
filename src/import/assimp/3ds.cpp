// Checks that a 3DS file is whole, since assimp would draw whatever part of it is there, and finds its
// cameras.
#include <glm/trigonometric.hpp>

#include "import/aim.hpp"
#include "import/assimp/mend.hpp"
#include "import/binary.hpp"

namespace tamiss::importing {
namespace {

constexpr uint16_t kModelChunk = 0x4D4D;
constexpr uint16_t kProjectChunk = 0xC23D;
constexpr uint16_t kEditorChunk = 0x3D3D;
constexpr uint16_t kObjectChunk = 0x4000;
constexpr uint16_t kCameraChunk = 0x4700;

/// The contents of the chunks of one kind, as far as the lengths make sense.
std::vector<std::string_view> chunksIn(std::string_view bytes, uint16_t wanted) {
    constexpr size_t kChunkHeaderSize = 6;
    std::vector<std::string_view> found;
    for (ByteReader reader(bytes); reader.left() >= kChunkHeaderSize;) {
        const auto kind = reader.read<uint16_t>();
        const size_t size = reader.read<uint32_t>() - kChunkHeaderSize;
        if (size > reader.left()) break;
        const std::string_view content = reader.take(size);
        if (kind == wanted) found.push_back(content);
    }
    return found;
}

SceneCamera read3dsCamera(std::string_view name, ByteReader reader) {
    constexpr float kDegreesTimesLens = 2400;  // How 3D Studio stores the horizontal field of view.
    constexpr float kAspect = 4.0F / 3;        // The file has none, and this is 3D Studio's.
    const glm::vec3 eye{reader.read<float>(), reader.read<float>(), reader.read<float>()};
    const glm::vec3 target{reader.read<float>(), reader.read<float>(), reader.read<float>()};
    glm::mat4 fileFromCamera(aimedAxes(target - eye, {0, 0, 1}, -glm::radians(reader.read<float>())));
    fileFromCamera[3] = {eye, 1};
    const float halfWidth = std::tan(glm::radians(kDegreesTimesLens / reader.read<float>()) / 2);
    return {.name = std::string(name),
            .sceneFromCamera = fileFromCamera,
            .verticalAngle = 2 * std::atan(halfWidth / kAspect),
            .aspect = kAspect};
}

std::vector<SceneCamera> find3dsCameras(std::string_view bytes) {
    constexpr size_t kCameraSize = 8 * sizeof(float);
    std::vector<SceneCamera> cameras;
    for (const std::string_view editor : chunksIn(bytes, kEditorChunk)) {
        for (const std::string_view object : chunksIn(editor, kObjectChunk)) {
            const size_t nameEnd = object.find('\0');
            for (const std::string_view camera : chunksIn(object.substr(nameEnd + 1), kCameraChunk)) {
                if (camera.size() >= kCameraSize)
                    cameras.push_back(read3dsCamera(object.substr(0, nameEnd), ByteReader(camera)));
            }
        }
    }
    return cameras;
}

}  // namespace

Source mend3ds(std::string bytes) {
    ByteReader reader(bytes);
    const auto kind = reader.read<uint16_t>();
    if (kind != kModelChunk && kind != kProjectChunk)
        throw Error("is not 3DS: it does not start with a main chunk");
    const auto size = reader.read<uint32_t>();
    if (size > bytes.size())
        throw Error("the file is truncated: it claims {} bytes and holds {}", size, bytes.size());
    std::vector<SceneCamera> cameras = find3dsCameras(reader.take(reader.left()));
    return {.bytes = std::move(bytes), .extension = ".3ds", .looseCameras = std::move(cameras)};
}

}  // namespace tamiss::importing

// The libFuzzer harness of the readers. scripts/fuzz runs it once for each format.
#include <cstdlib>
#include <cstring>

#include "fuzz/made_up_scene.hpp"
#include "import/bounds.hpp"
#include "import/finish/finish.hpp"
#include "import/fixtures.hpp"
#include "import/zip.hpp"
#include "scene/poser.hpp"
#include "scene/solids/solids.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t room);

namespace tamiss::test {
namespace {

using namespace importing;

/// Every library and buffer that a model names is the model itself, so that one input drives both readers.
class Mirror final : public Companions {
public:
    explicit Mirror(std::string_view bytes) : bytes_(bytes) {}
    std::string read(const std::filesystem::path& /*found*/) override { return std::string(bytes_); }

private:
    std::optional<std::filesystem::path> findInAnyCase(const std::filesystem::path& relative) override {
        return relative.stem() == "a" ? std::optional(relative) : std::nullopt;
    }

    std::string_view bytes_;
};

void require(bool promise) {
    if (!promise) std::abort();
}

void checkPromises(const Scene& scene) {
    require(!scene.instances.empty());
    for (const Instance& instance : scene.instances) {
        require(instance.mesh < scene.meshes.size() && instance.part < scene.parts.size());
        for (int k = 0; k < 4; ++k) require(isFinite(instance.sceneFromMesh[k]));
    }
    for (const Mesh& mesh : scene.meshes) {
        const size_t count = mesh.positions.size();
        require(mesh.material < scene.materials.size() && std::ranges::all_of(mesh.positions, isFinite));
        require((mesh.normals.empty() || mesh.normals.size() == count) &&
                (mesh.colors.empty() || mesh.colors.size() == count));
        for (const auto& uvs : mesh.uvSets) require(uvs.size() == count);
        for (const Triangle& corners : mesh.triangles)
            require(std::max({corners.x, corners.y, corners.z}) < count);
    }
    for (Material material : scene.materials) {
        for (const TextureMap* map : material.maps())
            require(map->image == kNoImage || map->image < scene.images.size());
    }
}

void playClips(const Scene& scene) {
    for (size_t clip = 0; scene.animation && clip < scene.animation->clips.size(); ++clip) {
        Poser poser(scene.animation, clip, glm::dmat4(1));
        poser.moveTo(poser.clip().duration / 2);
        for (const Instance& instance : scene.instances) {
            Mesh mesh = scene.meshes[instance.mesh];
            if (mesh.deformer) poser.deform(*mesh.deformer, instance.node, mesh.positions);
        }
    }
}

void importAndUse(std::string_view bytes) {
    const char* format = std::getenv("TAMISS_FUZZ_FORMAT");
    const std::string name = fmt::format("a.{}", format != nullptr ? format : "");
    const bool isMadeUp = name == "a.solids";
    const Report ignore = [](std::string_view) {};
    Mirror companions(bytes);
    Scene scene;
    try {
        scene =
            finish(isMadeUp ? SceneMaker(reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size()).make()
                            : readModel({name, std::string(bytes), companions, ignore}),
                   "a", ignore);
    } catch (const std::exception&) {
        return;
    }
    checkPromises(scene);
    playClips(scene);
    // It takes much longer than reading, so most inputs without images go without.
    if (scene.images.empty() && std::hash<std::string_view>()(bytes) % 16 != 0) return;
    findSolids(scene, {}, ignore);
    checkPromises(scene);
}

std::string mutated(std::string bytes) {
    const size_t size = bytes.size();
    bytes.resize(size + 256);
    bytes.resize(LLVMFuzzerMutate(reinterpret_cast<uint8_t*>(bytes.data()), size, bytes.size()));
    return bytes;
}

/// Checksums and stated lengths would turn nearly every change away, so most are made inside the container.
std::string mutatedWithin(const std::string& bytes, unsigned seed) try {
    constexpr size_t kJsonStart = 20;
    if (bytes.starts_with("glTF") && bytes.size() > kJsonStart) {
        uint32_t size = 0;
        std::memcpy(&size, &bytes[12], sizeof size);
        const std::string json = mutated(bytes.substr(kJsonStart, size));
        return bytes.substr(0, 12) + bytesOf({static_cast<uint32_t>(json.size())}) + "JSON" + json +
               bytes.substr(kJsonStart + size);
    }
    if (!bytes.starts_with("PK")) return mutated(bytes);
    ZipArchive archive(bytes);
    std::vector<std::pair<std::string, std::string>> entries;
    for (const auto& [path, entry] : archive.entries()) entries.emplace_back(entry.name, archive.read(path));
    auto& [name, content] = entries.at(seed % std::max<size_t>(entries.size(), 1));
    content = mutated(content);
    return toZip(entries);
} catch (const std::exception&) {
    return mutated(bytes);
}

}  // namespace
}  // namespace tamiss::test

// NOLINTBEGIN(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    tamiss::test::importAndUse({reinterpret_cast<const char*>(data), size});
    return 0;
}

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t room, unsigned seed) {
    if (seed % 4 == 0) return LLVMFuzzerMutate(data, size, room);
    return tamiss::test::mutatedWithin({reinterpret_cast<const char*>(data), size}, seed / 4)
        .copy(reinterpret_cast<char*>(data), room);
}
// NOLINTEND(readability-identifier-naming)

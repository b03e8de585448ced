// Runs assimp on a mended file.
#include "import/assimp/parse.hpp"

#include <assimp/config.h>
#include <assimp/IOSystem.hpp>
#include <assimp/Importer.hpp>

#include "import/memory_stream.hpp"

#ifdef __ELF__
namespace Assimp {

/// Debian builds assimp with its assertions, some of which test the file, and aborts in this function when
/// one fails. The dynamic linker prefers our definition, and assimp reports the exception like any other.
[[gnu::visibility("default")]] void aiAssertViolation(const char* condition, const char* /*file*/,
                                                      int /*line*/) {
    throw tamiss::Error("it is damaged (assimp expects {})", condition);
}

}  // namespace Assimp
#endif

namespace tamiss::importing {
namespace {

/// All that assimp sees of the disk: the mended model and its companions.
class FileSystem final : public Assimp::IOSystem {
public:
    FileSystem(std::string modelName, std::string_view modelBytes, Companions& companions)
        : modelName_(std::move(modelName)), modelBytes_(modelBytes), companions_(companions) {}

    bool Exists(const char* name) const override { return name == modelName_ || companions_.find(name); }

    Assimp::IOStream* Open(const char* name, const char* /*mode*/) override {
        if (name == modelName_) return new MemoryStream(modelBytes_);
        const std::optional<std::filesystem::path> path = companions_.find(name);
        if (!path) return nullptr;
        if (!opened_.contains(*path)) opened_.emplace(*path, companions_.read(*path));
        return new MemoryStream(opened_[*path]);
    }

    void Close(Assimp::IOStream* stream) override { delete stream; }
    char getOsSeparator() const override { return '/'; }

private:
    std::string modelName_;
    std::string_view modelBytes_;
    Companions& companions_;
    std::map<std::filesystem::path, std::string> opened_;
};

}  // namespace

std::unique_ptr<const aiScene> parse(Source& source, const std::string& stem, Companions& companions) {
    const std::string name = stem + source.extension;
    Assimp::Importer importer;
    importer.SetIOHandler(new FileSystem(name, source.bytes, companions));  // The importer owns it.
    // Without this, a file that has only bones or cameras is given stand-in geometry.
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, false);  // One node for each model.
    if (importer.ReadFile(name, 0) == nullptr) {
        std::string_view cause = importer.GetErrorString();
        if (cause.empty()) cause = "it is damaged or truncated";
        if (source.onlyGeometry == nullptr) throw Error("cannot be parsed: {}", cause);
        source.warnings.push_back(fmt::format("its materials and clips are left out: {}", cause));
        source.bytes = std::exchange(source.onlyGeometry, nullptr)(source.bytes);
        return parse(source, stem, companions);
    }
    return std::unique_ptr<const aiScene>(importer.GetOrphanedScene());
}

}  // namespace tamiss::importing

// The stages of import, in order.
#include "scene/import.hpp"

#include <assimp/Importer.hpp>

#include "base/files.hpp"
#include "scene/import/limits.hpp"
#include "scene/import/normalise.hpp"

namespace tamiss {

Scene importScene(const std::filesystem::path& path, const Report& warn) {
    return importScene(path.string(), readFile(path, importing::kFileSize.most), warn);
}

Scene importScene(std::string_view name, std::string_view bytes, const Report& warn) try {
    using namespace importing;
    const std::string extension = lowerCaseExtension(name);
    Assimp::Importer importer;
    const aiScene* parsed = importer.ReadFileFromMemory(bytes.data(), bytes.size(), 0, extension.c_str());
    if (parsed == nullptr) throw Error("{}", importer.GetErrorString());
    Scene scene = normalise(extractParts(*parsed, {}, placeNodes(*parsed, {}, glm::dmat4(1.0)), warn));
    if (extension == ".stl" || extension == ".3mf") scene.up = {0.0F, 0.0F, 1.0F};
    return scene;
} catch (const Error& error) {
    throw Error("{}: {}", name, error.what());
}

}  // namespace tamiss

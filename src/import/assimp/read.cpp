// The formats that go through assimp: mended, parsed, and brought back to the file's own axes.
#include <assimp/cimport.h>

#include <array>

#include "base/text.hpp"
#include "import/assimp/convert.hpp"
#include "import/assimp/mend.hpp"
#include "import/assimp/parse.hpp"
#include "import/readers.hpp"
#include "import/xml.hpp"

namespace tamiss::importing {
namespace {

enum class Up : uint8_t {
    Y,
    Z,
    ZTurnedToY,  ///< z in the file, which assimp turns to y.
};

Source mendText(std::string bytes) {
    return {decodeText(std::move(bytes))};
}

Source mendXml(std::string bytes) {
    bytes = decodeText(std::move(bytes));
    forEachTag(bytes, [](const XmlTag& /*tag*/) {});
    return {std::move(bytes)};
}

Source mendX3d(std::string bytes) {
    Source source{decodeText(std::move(bytes))};
    forEachTag(source.bytes, [&](const XmlTag& tag) {
        if (tag.parent == "Shape" && tag.name.starts_with("Indexed") && tag.attribute("USE").empty())
            ++source.meshCount;
    });
    return source;
}

struct AssimpFormat {
    std::string_view extension;
    Up up = Up::Y;
    Source (*mend)(std::string bytes) = nullptr;
};

/// Whatever else assimp reads goes to it as it is, with +y up.
constexpr auto kAssimpFormats = std::to_array<AssimpFormat>({
    {".3ds", Up::ZTurnedToY, mend3ds},
    {".ac", Up::Y, mendText},
    {".amf", Up::Z, mendXml},
    {".ase", Up::ZTurnedToY, mendText},
    {".blend", Up::Z},
    {".dae", Up::Y, mendCollada},
    {".dxf", Up::ZTurnedToY, mendDxf},
    {".gltf", Up::Y, mendText},
    {".ifc", Up::ZTurnedToY, mendText},
    {".iqm", Up::ZTurnedToY},
    {".md2", Up::ZTurnedToY},
    {".md3", Up::ZTurnedToY},
    {".md5mesh", Up::ZTurnedToY, mendText},
    {".mdc", Up::ZTurnedToY},
    {".x3d", Up::Y, mendX3d},
});

}  // namespace

bool assimpReads(std::string_view extension) {
    return extension.size() > 1 && aiIsExtensionSupported(std::string(extension).c_str()) == AI_TRUE;
}

FileScene readWithAssimp(ModelFile& file) {
    const std::string extension = file.name.extension().string();
    const auto listed = std::ranges::find(kAssimpFormats, extension, &AssimpFormat::extension);
    const AssimpFormat format = listed != kAssimpFormats.end() ? *listed : AssimpFormat();
    Source source =
        format.mend != nullptr ? format.mend(std::move(file.bytes)) : Source{std::move(file.bytes)};
    if (source.extension.empty()) source.extension = extension;

    if (format.up != Up::Y) source.up = {0, 0, 1};
    FileScene scene = readMended(std::move(source), file);
    if (format.up == Up::ZTurnedToY) scene.nodes[0].parentFromNode = glm::dmat3(1, 0, 0, 0, 0, 1, 0, -1, 0);
    return scene;
}

FileScene readMended(Source source, ModelFile& file) {
    const std::unique_ptr<const aiScene> parsed = parse(source, file.name.stem().string(), file.companions);
    std::string().swap(source.bytes);  // Each copy of a large model goes as soon as the next exists.
    for (const std::string& warning : source.warnings) file.warn(warning);
    if (parsed->mNumMeshes < source.meshCount)
        file.warn(fmt::format("only {} of its {} meshes could be read; export it as glTF", parsed->mNumMeshes,
                              source.meshCount));
    FileScene scene = convert(*parsed, source);
    scene.up = source.up.value_or(scene.up);
    scene.upIsDeclared = source.up.has_value();
    scene.generator = source.generator;
    scene.metresPerUnit = source.metresPerUnit;
    return scene;
}

}  // namespace tamiss::importing

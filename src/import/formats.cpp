// Which format a file is in, and which reader takes it.
#include <algorithm>
#include <array>

#include "base/files.hpp"
#include "base/text.hpp"
#include "import/finish/finish.hpp"
#include "import/readers.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

struct Format {
    std::string_view extension;
    std::string_view name;
    FileScene (*read)(ModelFile& file) = readWithAssimp;
};

/// Whatever else assimp reads is named by its extension.
constexpr auto kFormats = std::to_array<Format>({
    {".3mf", "3MF"},
    {".dae", "Collada"},
    {".fbx", "FBX", readFbx},
    {".glb", "glTF", readGltf},
    {".gltf", "glTF", readGltf},
    {".obj", "OBJ", readObj},
    {".off", "OFF", readOff},
    {".ply", "PLY", readPly},
    {".stl", "STL", readStl},
    {".vrm", "glTF", readGltf},
    {".zae", "Collada"},
});

std::string_view bySignature(std::string_view bytes, std::string_view start) {
    if (isExactBinaryStl(bytes)) return ".stl";
    if (bytes.starts_with(kGlbMagic)) return ".glb";
    if (bytes.starts_with(kBinaryFbxMagic)) return ".fbx";
    if (takeWord(start) == "ply" && start.find("format") != std::string_view::npos) return ".ply";
    return {};
}

std::string_view byLooks(std::string_view start) {
    if (start.find("<collada") != std::string_view::npos) return ".dae";
    if (start.starts_with("; fbx")) return ".fbx";
    if (start.starts_with("mm") && start.find('\0') < 16) return ".3ds";
    if (start.starts_with("pk\x03\x04")) return ".3mf";
    if (start.starts_with("solid")) return ".stl";
    if (start.starts_with("off") || start.starts_with("coff")) return ".off";
    if (start.starts_with('{') && (start.find("\"asset\"") != std::string_view::npos ||
                                   start.find("\"accessors\"") != std::string_view::npos)) {
        return ".gltf";
    }
    for (LineReader lines(start); lines.nextLine();) {
        if (lines.word() == "v" && toNumber(lines.word())) return ".obj";
    }
    return {};
}

bool isKnown(std::string_view extension) {
    return std::ranges::find(kFormats, extension, &Format::extension) != kFormats.end() ||
           assimpReads(extension);
}

/// Goes by a signature that leaves no doubt, then by the extension, then by what the content looks like.
Format findFormat(std::string_view extension, std::string_view bytes) {
    constexpr size_t kGlance = 4096;
    const std::string text = lowerCase(plainText(std::string(bytes.substr(0, kGlance))));
    const std::string_view start = trimPadding(text);
    if (start.empty() && bytes.size() <= kGlance) throw Error("the file is empty");
    if (start.starts_with("version https://git-lfs"))
        throw Error("is a Git LFS pointer, not the model itself");

    std::string_view found = bySignature(bytes, start);
    // Many formats share .xml, so it says less than the content does.
    if (found.empty() && (extension == ".xml" || !isKnown(extension))) found = byLooks(start);
    if (found.empty() && isKnown(extension)) found = extension;
    if (found.empty())
        throw Error("unknown format: expected OBJ, STL, PLY, glTF, FBX, DAE, 3MF, OFF, 3DS or the like");

    const auto listed = std::ranges::find(kFormats, found, &Format::extension);
    return listed != kFormats.end() ? *listed : Format{found};
}

}  // namespace

FileScene readModel(ModelFile file) {
    const std::string extension = lowerCaseExtension(file.name);
    const Format format = findFormat(extension, file.bytes);
    file.name.replace_extension(format.extension);
    FileScene scene = format.read(file);
    if (scene.format.empty()) scene.format = format.name;
    if (scene.format.empty()) {
        for (const char letter : format.extension.substr(1))
            scene.format += static_cast<char>(std::toupper(letter));
    }
    findImages(scene, file.companions, file.warn);
    return scene;
}

}  // namespace tamiss::importing

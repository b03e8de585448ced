// Which format a file is in, and which reader takes it.
#include <algorithm>
#include <array>

#include "base/files.hpp"
#include "base/text.hpp"
#include "import/finish/finish.hpp"
#include "import/foreign.hpp"
#include "import/readers.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

struct Format {
    std::string_view extension;
    std::string_view name;
    FileScene (*read)(ModelFile& file) = readWithAssimp;
};

FileScene readOldBlender(ModelFile& file) {
    try {
        return readWithAssimp(file);
    } catch (const Error& error) {
        throw Error("is a Blender file that cannot be read; export it as glTF ({})", error.what());
    }
}

/// Whatever else assimp reads is named by its extension.
constexpr auto kFormats = std::to_array<Format>({
    {".3mf", "3MF", readArchive},
    {".blend", "Blender", readOldBlender},
    {".dae", "Collada"},
    {".fbx", "FBX", readFbx},
    {".glb", "glTF", readGltf},
    {".gltf", "glTF", readGltf},
    {".iges", "IGES", readIges},
    {".igs", "IGES", readIges},
    {".kmz", "KMZ", readArchive},
    {".obj", "OBJ", readObj},
    {".off", "OFF", readOff},
    {".ply", "PLY", readPly},
    {".step", "STEP", readStep},
    {".stl", "STL", readStl},
    {".stp", "STEP", readStep},
    {".vrm", "glTF", readGltf},
    {".zae", "Collada", readArchive},
    {".zip", "zip", readArchive},
});

bool isIfc(std::string_view start) {
    const std::string_view schema = start.substr(std::min(start.find("file_schema"), start.size()));
    return schema.substr(0, schema.find(';')).find("'ifc") != std::string_view::npos;
}

std::string_view bySignature(std::string_view bytes, std::string_view start) {
    if (isExactBinaryStl(bytes)) return ".stl";
    if (bytes.starts_with(kGlbMagic)) return ".glb";
    if (bytes.starts_with(kBinaryFbxMagic)) return ".fbx";
    // IFC is written in STEP's syntax.
    if (start.starts_with("iso-10303-21")) return isIfc(start) ? ".ifc" : ".step";
    if (takeWord(start) == "ply" && start.find("format") != std::string_view::npos) return ".ply";
    return {};
}

std::string_view byLooks(std::string_view start) {
    if (start.find("<collada") != std::string_view::npos) return ".dae";
    if (start.starts_with("; fbx")) return ".fbx";
    if (start.starts_with("mm") && start.find('\0') < 16) return ".3ds";
    if (start.starts_with("pk\x03\x04")) return ".zip";
    if (start.find("s      1") < 80 || start.find("s0000001") < 80) return ".iges";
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
    if (found == ".step" && extension == ".ifc") found = extension;
    // Many formats share .xml, so it says less than the content does.
    if (found.empty() && (extension == ".xml" || !isKnown(extension))) found = byLooks(start);
    if (found.empty() || found == ".zip") {
        if (const auto refusal =
                refusalOfForeign(isKnown(extension) && extension != ".blend" ? "" : extension, bytes))
            throw Error("{}", *refusal);
    }
    if (found.empty() && isKnown(extension)) found = extension;
    if (found.empty())
        throw Error(
            "unknown format: expected OBJ, STL, PLY, glTF, FBX, DAE, 3MF, STEP, OFF, 3DS or the like");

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

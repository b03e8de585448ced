// Which format a file is in, and what is known about each.
#include "import/formats.hpp"

#include <assimp/cimport.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "import/mend.hpp"
#include "import/words.hpp"
#include "import/xml.hpp"

namespace tamiss::importing {
namespace {

Source mendText(std::string bytes) {
    return {decodeText(std::move(bytes))};
}

Source mendXml(std::string bytes) {
    bytes = decodeText(std::move(bytes));
    forEachTag(bytes, [](const XmlTag& /*tag*/) {});
    return {std::move(bytes)};
}

/// Whatever else assimp reads goes to it as it is, with +y up.
constexpr auto kFormats = std::to_array<Format>({
    {".3ds", UpAxis::ZTurnedToY, mend3ds},
    {".3mf", UpAxis::Z, mend3mf},
    {".ac", UpAxis::Y, mendText},
    {".amf", UpAxis::Z, mendXml},
    {".ase", UpAxis::ZTurnedToY, mendText},
    {".blend", UpAxis::Z},
    {".dae", UpAxis::Y, mendCollada},
    {".dxf", UpAxis::ZTurnedToY, mendDxf},
    {".fbx", UpAxis::Y, mendFbx},
    {".glb", UpAxis::Y, nullptr, mendGltf},
    {".gltf", UpAxis::Y, nullptr, mendGltf},
    {".ifc", UpAxis::ZTurnedToY, mendText},
    {".iqm", UpAxis::ZTurnedToY},
    {".md2", UpAxis::ZTurnedToY},
    {".md3", UpAxis::ZTurnedToY},
    {".md5mesh", UpAxis::ZTurnedToY, mendText},
    {".mdc", UpAxis::ZTurnedToY},
    {".obj", UpAxis::Y, mendObj},
    {".off", UpAxis::Y, mendOff},
    {".ply", UpAxis::Y, mendPly},
    {".stl", UpAxis::Z, mendStl},
    {".vrm", UpAxis::Y, nullptr, mendGltf},
    {".x3d", UpAxis::Y, mendXml},
    {".zae", UpAxis::Y, mendZippedCollada},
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
           (extension.size() > 1 && aiIsExtensionSupported(std::string(extension).c_str()) == AI_TRUE);
}

}  // namespace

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

Source mend(const Format& format, std::string bytes, Companions& companions) {
    if (format.mendWithCompanions != nullptr) return format.mendWithCompanions(std::move(bytes), companions);
    Source source = format.mend != nullptr ? format.mend(std::move(bytes)) : Source{std::move(bytes)};
    if (source.extension.empty()) source.extension = format.extension;
    return source;
}

}  // namespace tamiss::importing

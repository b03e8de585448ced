// The readers, one for each format. Each throws an Error with the cause if it cannot read the file.
#pragma once

#include "import/reader.hpp"

namespace tamiss::importing {

constexpr std::string_view kGlbMagic = "glTF";
constexpr std::string_view kBinaryFbxMagic = "Kaydara FBX Binary";

FileScene readFbx(ModelFile& file);
FileScene readGltf(ModelFile& file);
FileScene readObj(ModelFile& file);
FileScene readOff(ModelFile& file);
FileScene readPly(ModelFile& file);
FileScene readStl(ModelFile& file);

/// Through the module tamiss_cad.
FileScene readIges(ModelFile& file);
FileScene readStep(ModelFile& file);

/// A 3MF package, or a zip archive with a model in it.
FileScene readArchive(ModelFile& file);

/// Collada and whatever else assimp reads, by the extension of `file.name`, which is in lower case.
FileScene readWithAssimp(ModelFile& file);
bool assimpReads(std::string_view extension);

/// Whether the length is just what the count of triangles calls for.
bool isExactBinaryStl(std::string_view bytes);

}  // namespace tamiss::importing

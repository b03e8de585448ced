// One mender per format. Each refuses what would harm assimp and rewrites what assimp would misread.
#pragma once

#include <string>
#include <string_view>

#include "import/companions.hpp"

namespace tamiss::importing {

constexpr std::string_view kGlbMagic = "glTF";
constexpr std::string_view kBinaryFbxMagic = "Kaydara FBX Binary";

Source mend3ds(std::string bytes);
Source mend3mf(std::string bytes);
Source mendCollada(std::string bytes);
Source mendDxf(std::string bytes);
Source mendFbx(std::string bytes);
Source mendGltf(std::string bytes, Companions& companions);
Source mendObj(std::string bytes);
Source mendOff(std::string bytes);
Source mendPly(std::string bytes);
Source mendStl(std::string bytes);
Source mendZippedCollada(std::string bytes);

/// Whether the length is just what the count of triangles calls for.
bool isExactBinaryStl(std::string_view bytes);

}  // namespace tamiss::importing

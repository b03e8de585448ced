// One mender per format. Each refuses what would harm assimp and rewrites what assimp would misread.
#pragma once

#include <string>
#include <string_view>

#include "import/assimp/source.hpp"

namespace tamiss::importing {

Source mend3ds(std::string bytes);
Source mendCollada(std::string bytes);
Source mendDxf(std::string bytes);

}  // namespace tamiss::importing

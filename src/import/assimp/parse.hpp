// Runs assimp on a mended file.
#pragma once

#include <assimp/scene.h>

#include <memory>
#include <string>

#include "import/assimp/source.hpp"
#include "import/companions.hpp"

namespace tamiss::importing {

/// Does no post-processing. Some formats find their companions by `stem`, the file's name without extension.
std::unique_ptr<const aiScene> parse(Source& source, const std::string& stem, Companions& companions);

}  // namespace tamiss::importing

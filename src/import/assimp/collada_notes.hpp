// What assimp would lose or misread of a Collada file's libraries.
#pragma once

#include "import/assimp/source.hpp"

namespace tamiss::importing {

using ColladaCameras = std::map<std::string, SceneCamera, std::less<>>;  ///< By id.

/// Notes the exporter, the axis and the unit, the images, and which materials are seen from one side only.
ColladaCameras readColladaNotes(std::string_view document, Source& source);

}  // namespace tamiss::importing

// The material libraries of Wavefront OBJ.
#pragma once

#include "import/reader.hpp"

namespace tamiss::importing {

/// Describes the scene's materials, which so far have only names. `statement` is what follows "mtllib".
void readMaterialLibraries(std::string_view statement, ModelFile& file, FileScene& scene);

}  // namespace tamiss::importing

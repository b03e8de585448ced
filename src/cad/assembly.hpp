// From OpenCASCADE's document to nodes, meshes and materials.
#pragma once

#include <TDocStd_Document.hxx>

#include "import/reader.hpp"

namespace tamiss::cad {

/// Tessellates each part once, however often it is used. Lengths stay in millimetres.
void addAssembly(const Handle(TDocStd_Document) & document, importing::FileScene& scene, const Report& warn);

}  // namespace tamiss::cad

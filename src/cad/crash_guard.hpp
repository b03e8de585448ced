// Turns OpenCASCADE's failures into errors.
#pragma once

#include <functional>

namespace tamiss::cad {

/// Throws an Error if `work` raises one of OpenCASCADE's exceptions, or follows a null pointer, as its
/// readers do where a damaged file lacks a record.
void guarded(const std::function<void()>& work);

}  // namespace tamiss::cad

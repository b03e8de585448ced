// What game engines take from an FBX file and do not draw.
#pragma once

#include "import/reader.hpp"

namespace tamiss::importing {

/// Hides collision meshes and all but the finest level of detail, and says so. They are known by their names,
/// and by being later children of one of `lodGroups`.
void hideHelpers(FileScene& scene, const std::vector<uint32_t>& lodGroups, const Report& warn);

}  // namespace tamiss::importing

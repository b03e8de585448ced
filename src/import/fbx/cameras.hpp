// What an FBX camera sees, and where it looks.
#pragma once

#include "import/fbx/objects.hpp"
#include "import/reader.hpp"

namespace tamiss::importing {

/// The camera that `attribute` makes of `model`, without its node. `scene` has the up axis, the unit and the
/// exporter.
SceneCamera readFbxCamera(const FbxObject& model, const FbxObject& attribute, const FileScene& scene);

}  // namespace tamiss::importing

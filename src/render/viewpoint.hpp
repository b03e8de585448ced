// The camera and the section that the settings describe in the file's terms, placed in the world.
#pragma once

#include "render/bounds.hpp"
#include "scene/model_space.hpp"
#include "settings/settings.hpp"

namespace tamiss {

/// For a picture of this size. Throws a UsageError if the file has no such camera, or if it stands on its
/// target.
Camera cameraOf(const Settings& settings, const ModelSpace& space, glm::ivec2 size);

View viewOf(const Settings& settings, const ModelSpace& space, glm::ivec2 size);

/// The file's x, y or z, as 0, 1 or 2. There must be a section.
int sectionAxisOf(const Settings& settings);

/// The plane that cuts a model with these bounds, or kNoSection.
glm::vec4 sectionOf(const Settings& settings, const ModelSpace& space, const Bounds& bounds);

/// Makes the settings those of a free camera that shows just what this one does.
void setFreeCamera(Settings& settings, const Camera& camera, const ModelSpace& space);

}  // namespace tamiss

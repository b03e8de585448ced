// Shows where the light is while it is dragged.
#pragma once

#include "output/label.hpp"
#include "scene/model_space.hpp"
#include "settings/settings.hpp"

namespace tamiss {

/// A sun on a sphere round the middle of `pane`, which is in the window's pixels.
void paintLightGuide(const Settings& settings, const ModelSpace& space, const Rect& pane);

}  // namespace tamiss

// Resolves camera.zoom=auto to the zoom and pan with which the model and its ground shadow fill the picture.
#pragma once

#include <cmath>
#include <functional>

#include "app/stage.hpp"

namespace tamiss {

/// A box on the picture plane, in the units of camera.pan. Zoom and pan only crop that plane, so the box
/// depends on neither of them, nor on the picture's size.
struct Extent {
    glm::vec2 low{HUGE_VALF};
    glm::vec2 high{-HUGE_VALF};
    bool surroundsEye = false;  ///< Some of the model is behind the camera, so no crop holds it all.
};

/// Of the model and its ground shadow. It may draw on the stage.
Extent extentOf(Stage& stage, const Settings& settings);

/// The same over several frames. Of very many it looks at a spread of them, and leaves the rest to the
/// margin.
Extent extentOf(Stage& stage, int frames, const std::function<Settings(int frame)>& settingsAt);

/// Whether a small picture of this shape has any of the model in it. It draws on the stage.
bool showsModel(Stage& stage, const Settings& settings, glm::ivec2 size);

/// Sets the zoom and the pan. In a comparison it is each pane that is filled.
void fitCrop(Settings& settings, const ModelSpace& space, const Extent& extent, glm::ivec2 pictureSize);

}  // namespace tamiss

// The side panel's rows for the model, the technique or comparison, and the clip.
#pragma once

#include "viewer/input/commands.hpp"
#include "viewer/viewer_state.hpp"

namespace tamiss {

void showModelChooser(ViewerState& state);
void showTechniqueChooser(Settings& settings, const CommandRunner& commands);
void showClipChooser(Settings& settings, const Stage& stage, const ModelState& model);

}  // namespace tamiss

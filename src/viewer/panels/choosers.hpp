// The top of the side panel: model, style, technique, comparison and clip.
#pragma once

#include "viewer/input/commands.hpp"
#include "viewer/state/model_state.hpp"

namespace tamiss {

void showModelChooser(const std::string& chosen, ModelState& model, const CommandRunner& commands);
void showStyleChooser(Document& document, Notices& notices, const CommandRunner& commands);
void showTechniqueChooser(Settings& settings, const CommandRunner& commands);
void showClipChooser(Settings& settings, const Stage& stage, const ModelState& model);

}  // namespace tamiss

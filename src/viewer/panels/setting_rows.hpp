// The panel's controls, made from the table of settings.
#pragma once

#include "settings/catalog.hpp"
#include "viewer/viewer_state.hpp"

namespace tamiss {

/// A label, the control that suits the setting's kind, a tooltip and a button that resets it.
void showSetting(ViewerState& state, const Setting& setting, std::string_view label);

/// Whether `showGroup` would show anything.
bool isRelevant(const ViewerState& state, std::string_view group);

/// The group's relevant settings.
void showGroup(ViewerState& state, std::string_view group, bool withHeading);

/// Runs the command of this name when it is pressed. Its tooltip gives the keys.
void commandButton(ViewerState& state, const char* label, std::string_view command, float width,
                   bool enabled = true);

}  // namespace tamiss

// A button for one of the viewer's commands.
#pragma once

#include "viewer/input/commands.hpp"
#include "viewer/panels/widgets.hpp"

namespace tamiss {

/// Runs the command of this name when it is pressed. Its tooltip gives the keys.
inline void commandButton(const CommandRunner& commands, const char* label, std::string_view name,
                          float width, bool enabled = true) {
    ImGui::BeginDisabled(!enabled);
    if (ImGui::Button(label, {width, 0})) commands.run(name);
    ImGui::EndDisabled();
    tooltip(name, findCommand(name).keys);
}

}  // namespace tamiss

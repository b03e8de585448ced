// A button or a line of a list for one of the viewer's commands.
#pragma once

#include "viewer/input/commands.hpp"
#include "viewer/panels/widgets.hpp"

namespace tamiss {

/// Runs the command of this name when it is pressed. Its tooltip gives the keys.
inline bool commandButton(const CommandRunner& commands, const char* label, std::string_view name,
                          float width, bool enabled = true) {
    ImGui::BeginDisabled(!enabled);
    const bool pressed = ImGui::Button(label, {width, 0});
    if (pressed) commands.run(name);
    ImGui::EndDisabled();
    const Command& command = findCommand(name);
    tooltip(command.meaning.empty() ? name : command.meaning, command.keys);
    return pressed;
}

inline void commandItem(const CommandRunner& commands, const char* label, std::string_view name) {
    if (ImGui::Selectable(label)) commands.run(name);
    tooltip(findCommand(name).meaning, findCommand(name).keys);
}

}  // namespace tamiss

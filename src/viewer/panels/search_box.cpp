#include "viewer/panels/search_box.hpp"

#include "viewer/panels/widgets.hpp"

namespace tamiss {
namespace {

/// True when it is pressed.
bool showFoundCommand(const Command& command) {
    ImGui::PushID(&command);
    ImGui::PushStyleVar(ImGuiStyleVar_ButtonTextAlign, {0, 0.5F});
    const bool pressed = ImGui::Button(Label{command.name}.terminated(), {shareOfLine(1), 0});
    ImGui::PopStyleVar();
    ImGui::PopID();
    Label keys{command.keys.substr(0, command.keys.find(','))};
    const ImVec2 padding = ImGui::GetStyle().FramePadding;
    ImGui::GetWindowDrawList()->AddText(
        {ImGui::GetItemRectMax().x - padding.x - ImGui::CalcTextSize(keys.terminated()).x,
         ImGui::GetItemRectMin().y + padding.y},
        kAccent, keys.terminated());
    if (!command.meaning.empty()) faintText(command.meaning);
    return pressed;
}

}  // namespace

void SearchBox::clear() {
    query_.clear();
    inUse_ = false;
}

void SearchBox::run(const Command& command, const CommandRunner& commands) {
    clear();
    commands.run(command.name);
}

void SearchBox::showField(const CommandRunner& commands) {
    const bool hadQuery = hasQuery();
    if (std::exchange(wantsFocus_, false)) focusNextField();
    ImGui::SetNextItemWidth(hadQuery ? -em(1.5F) - ImGui::GetStyle().ItemSpacing.x : -FLT_MIN);
    const bool entered = textField("##search", "Search settings and commands", query_);
    inUse_ = ImGui::IsItemActive();
    tooltip("By name or by meaning, such as \"thicker\" or \"video\"", findCommand("Search").keys);
    // ImGui answers Esc by bringing back the text from before.
    if (keyPressed(ImGuiKey_Escape, false) && ImGui::IsItemDeactivated()) clear();
    if (hadQuery) {
        ImGui::SameLine();
        if (ImGui::Button("×", {em(1.5F), 0})) clear();
    }
    if (query_ != searched_) found_ = search(searched_ = query_);
    if (entered && !found_.empty() && found_[0].command != nullptr) run(*found_[0].command, commands);
}

void SearchBox::showResults(const SettingRows& rows, const CommandRunner& commands) {
    if (found_.empty()) faintText("No setting or command matches that.");
    for (const auto& [command, setting] : found_) {
        if (command != nullptr && showFoundCommand(*command)) run(*command, commands);
        if (setting != nullptr) rows.showExplained(*setting);
        ImGui::Spacing();
    }
}

}  // namespace tamiss

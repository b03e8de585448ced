#include "viewer/panels/style_chooser.hpp"

#include "viewer/panels/command_button.hpp"

namespace tamiss {
namespace {

constexpr float kThumbnailEms = 7.5F;

/// True when it is clicked.
bool showThumbnail(const Thumbnail& thumbnail, bool isChosen) {
    const glm::vec2 low = fromIm(ImGui::GetCursorScreenPos());
    const glm::vec2 high = low + std::round(em(kThumbnailEms));
    ImGui::PushID(&thumbnail);
    const bool clicked = ImGui::InvisibleButton(
        "style", toIm(high - low + glm::vec2(0, ImGui::GetTextLineHeightWithSpacing())));
    ImGui::PopID();
    const bool isBroken = !thumbnail.failure.empty();
    tooltip(isBroken                          ? thumbnail.failure
            : thumbnail.style.summary.empty() ? thumbnail.style.name
                                              : thumbnail.style.summary,
            thumbnail.style.source == thumbnail.style.name ? std::string_view() : thumbnail.style.source);

    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(
        toIm(low), toIm(high),
        isBroken ? ImGui::GetColorU32(ImGuiCol_FrameBg) : toImColor(thumbnail.settings.paperColor));
    if (thumbnail.picture.id() != 0)
        list.AddImage(idOf(thumbnail.picture), toIm(low), toIm(high), {0, 1}, {1, 0});
    const ImU32 color = isBroken ? kAlarm : isChosen ? kAccent : ImGui::GetColorU32(ImGuiCol_Text);
    if (isChosen || ImGui::IsItemHovered())
        list.AddRect(toIm(low), toIm(high), kAccent, 0, 0, em(isChosen ? 0.2F : 0.1F));
    list.PushClipRect(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(), true);
    list.AddText({low.x, high.y + em(0.1F)}, color, shownText(thumbnail.style.name).terminated());
    list.PopClipRect();
    return clicked;
}

}  // namespace

bool showStyleChooser(ViewerState& state) {
    constexpr int kMostColumns = 5;
    const glm::vec2 display = fromIm(ImGui::GetIO().DisplaySize);
    rowLabel("Style", false, kShortLabelEms);
    const glm::vec2 room = display - fromIm(ImGui::GetCursorScreenPos()) - em(2);
    const int columns = std::clamp(static_cast<int>(room.x / em(kThumbnailEms + 0.6F)), 1, kMostColumns);
    ImGui::SetNextWindowSizeConstraints({0, 0}, toIm(glm::max(room, em(2))));
    const std::string_view file = fileNameOf(state.document.style);
    if (!beginCombo("##style", file.substr(0, file.rfind('.')))) {
        tooltip("Choosing a style resets the look, and keeps the view", findCommand("Next style").keys);
        return false;
    }
    Viewport& viewport = state.viewport;
    if (ImGui::IsWindowAppearing())
        viewport.thumbnails.plan(state.styles.list(), state.document, viewport.surfaceNumber,
                                 viewport.canvas.scale);
    for (int shown = 0; const Thumbnail& thumbnail : viewport.thumbnails.all()) {
        if (shown++ % columns > 0) ImGui::SameLine();
        if (!showThumbnail(thumbnail, thumbnail.style.source == state.document.style)) continue;
        state.notices.attempt([&] { chooseStyle(state.document, thumbnail.style.source); });
        ImGui::CloseCurrentPopup();
    }
    ImGui::Separator();
    const CommandRunner commands(state);
    commandItem(commands, "From a file…", "Open a file");
    commandItem(commands, "Save this look as a style of your own…", "Save the style");
    ImGui::EndCombo();
    return true;
}

}  // namespace tamiss

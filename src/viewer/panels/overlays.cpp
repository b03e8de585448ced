#include "viewer/panels/overlays.hpp"

#include <algorithm>

#include "app/relevance.hpp"
#include "viewer/input/commands.hpp"
#include "viewer/panels/drawing_area.hpp"
#include "viewer/panels/widgets.hpp"

namespace tamiss {
namespace {

constexpr ImGuiWindowFlags kFloating = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove |
                                       ImGuiWindowFlags_AlwaysAutoResize |
                                       ImGuiWindowFlags_NoFocusOnAppearing;

void showLoading(ViewerState& state, const ModelLoader& loader) {
    const glm::vec2 centre = fromIm(ImGui::GetCursorScreenPos()) + em(0.5F);
    const auto angle = static_cast<float>(std::fmod(5 * now(), 6.2832));
    ImGui::GetWindowDrawList()->PathArcTo(toIm(centre), em(0.4F), angle, angle + 4.5F);
    ImGui::GetWindowDrawList()->PathStroke(kAccent, 0, em(0.12F));
    ImGui::Dummy({em(1.2F), em(1)});
    ImGui::SameLine();
    plainText(fmt::format("{}: {}…", std::filesystem::path(state.document.model).filename().string(),
                          loader.step()));
}

void showNotices(ViewerState& state, const Rect& area) {
    const std::vector<Notice>& notices = state.notices.current();
    const std::string& failure = state.panes.failure();
    if (notices.empty() && failure.empty() && !state.loader) return;
    // In a corner, where the model seldom is, and above any captions.
    const int captions =
        layOutPanes(state.settings, state.canvas.size)[0].caption.size.y * state.canvas.scale;
    ImGui::SetNextWindowPos({area.corner.x + em(0.7F), area.size.y - captions - em(0.7F)}, ImGuiCond_Always,
                            {0, 1});
    ImGui::Begin("notices", nullptr, kFloating | ImGuiWindowFlags_NoScrollbar);
    ImGui::PushTextWrapPos(std::max(0.85F * area.size.x, em(8)));
    for (const Notice& notice : notices) {
        ImGui::PushStyleColor(ImGuiCol_Text, notice.isError ? kAlarm : ImGui::GetColorU32(ImGuiCol_Text));
        plainText(notice.text);
        ImGui::PopStyleColor();
    }
    if (std::ranges::any_of(notices, &Notice::isError))
        ImGui::TextDisabled("Click here or press Esc to dismiss");
    if (!failure.empty()) {
        ImGui::PushStyleColor(ImGuiCol_Text, kAlarm);
        plainText("Cannot draw: " + failure);
        ImGui::PopStyleColor();
    }
    if (state.loader && !state.loader->cancelled()) showLoading(state, *state.loader);
    if (state.loader && state.loader->cancelled()) ImGui::TextDisabled("Stopping the last load…");
    ImGui::PopTextWrapPos();
    if (ImGui::IsWindowHovered() && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) state.notices.clear();
    ImGui::End();
}

void showRecording(ViewerState& state) {
    constexpr const char* kPopup = "recording";
    if (state.recording && !ImGui::IsPopupOpen(kPopup)) ImGui::OpenPopup(kPopup);
    centreNextWindow();
    if (!ImGui::BeginPopupModal(kPopup, nullptr, kFloating)) return;
    if (state.recording) {
        const float width = em(22);
        wrappedText("Recording " + std::filesystem::path(state.recordingPath).filename().string(), kAccent);
        if (state.stage.texture().id() != 0)
            state.stage.texture().setSampling(GL_LINEAR, GL_LINEAR, GL_CLAMP_TO_EDGE);
        fittedImage(state.stage.texture(), {width, width}, true);
        ImGui::ProgressBar(state.recording->shareDone(), {width, em(0.4F)}, "");
        ImGui::AlignTextToFramePadding();
        plainText(state.recording->progress());
        ImGui::SameLine(ImGui::GetStyle().WindowPadding.x + width - em(5));
        if (ImGui::Button("Cancel", {em(5), 0})) state.recording.reset();
    }
    if (!state.recording) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

bool clickedOnWindow() {
    return ImGui::IsWindowHovered() && !ImGui::IsAnyItemHovered() &&
           ImGui::IsMouseClicked(ImGuiMouseButton_Left);
}

void showTamSheet(ViewerState& state, const Rect& area) {
    if (!ImGui::IsAnyItemActive()) state.tamPreview.update(state.settings);
    ImGui::SetNextWindowPos({area.centre().x, em(1)}, ImGuiCond_Always, {0.5F, 0});
    ImGui::Begin("TAM sheet", nullptr, kFloating | ImGuiWindowFlags_NoScrollbar);
    fittedImage(state.tamPreview.texture(), glm::vec2(area.size) - em(3), false);
    if (clickedOnWindow() || !showsTam(state.settings)) state.showsTamSheet = false;
    ImGui::End();
}

void keyLine(std::string_view keys, std::string_view meaning) {
    ImGui::TableNextColumn();
    ImGui::PushStyleColor(ImGuiCol_Text, kAccent);
    plainText(keys);
    ImGui::PopStyleColor();
    ImGui::TableNextColumn();
    plainText(meaning);
}

void keyHeading(std::string_view group) {
    ImGui::TableNextColumn();
    if (ImGui::TableGetRowIndex() > 0) ImGui::Dummy({0, em(0.4F)});
    ImGui::TextDisabled("%s", std::string(group).c_str());
    ImGui::TableNextColumn();
}

void showKeys(ViewerState& state) {
    constexpr int kLinesInColumn = 14;
    centreNextWindow();
    ImGui::SetNextWindowSizeConstraints({0, 0}, ImGui::GetIO().DisplaySize);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {em(1.4F), em(1.1F)});
    ImGui::Begin("keys", nullptr, kFloating | ImGuiWindowFlags_HorizontalScrollbar);
    ImGui::PopStyleVar();
    ImGui::PushStyleVar(ImGuiStyleVar_CellPadding, {em(0.45F), em(0.1F)});
    const auto beginColumn = [](std::string_view id) {
        return ImGui::BeginTable(std::string(id).c_str(), 2,
                                 ImGuiTableFlags_SizingFixedFit | ImGuiTableFlags_NoHostExtendX);
    };
    bool visible = beginColumn("Mouse");
    int lines = kGestures.size();
    if (visible) keyHeading("Mouse");
    for (const Gesture& gesture : kGestures) {
        if (visible) keyLine(gesture.how, gesture.what);
    }
    std::string_view group;
    for (const Command& command : allCommands()) {
        const bool startsGroup = std::exchange(group, command.group) != command.group;
        if (startsGroup && lines >= kLinesInColumn) {
            if (visible) ImGui::EndTable();
            ImGui::SameLine(0, em(2));
            visible = beginColumn(group);
            lines = 0;
        }
        ++lines;
        if (visible && startsGroup) keyHeading(group);
        if (visible) keyLine(command.keys, command.name);
    }
    if (visible) ImGui::EndTable();
    ImGui::PopStyleVar();
    if (clickedOnWindow()) state.showsKeys = false;
    ImGui::End();
}

}  // namespace

void showOverlays(ViewerState& state, const Rect& area) {
    showNotices(state, area);
    if (state.showsTamSheet) showTamSheet(state, area);
    if (state.showsKeys) showKeys(state);
    showRecording(state);
    state.notices.attempt([&] { state.browser.show(); });
}

}  // namespace tamiss

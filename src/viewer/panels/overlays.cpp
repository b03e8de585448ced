#include "viewer/panels/overlays.hpp"

#include <algorithm>
#include <numbers>

#include "app/relevance.hpp"
#include "viewer/panels/command_button.hpp"
#include "viewer/panels/drawing_area.hpp"
#include "viewer/panels/widgets.hpp"

namespace tamiss {
namespace {

constexpr ImGuiWindowFlags kFloating = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove |
                                       ImGuiWindowFlags_AlwaysAutoResize |
                                       ImGuiWindowFlags_NoFocusOnAppearing;

void showWork(std::string_view text) {
    const glm::vec2 centre = fromIm(ImGui::GetCursorScreenPos()) + em(0.5F);
    constexpr double kRadiansPerSecond = 5;
    constexpr float kArcRadians = 4.5F;
    const auto angle = static_cast<float>(std::fmod(kRadiansPerSecond * now(), 2 * std::numbers::pi));
    ImGui::GetWindowDrawList()->PathArcTo(toIm(centre), em(0.4F), angle, angle + kArcRadians);
    ImGui::GetWindowDrawList()->PathStroke(kAccent, 0, em(0.12F));
    ImGui::Dummy({em(1.2F), em(1)});
    ImGui::SameLine();
    plainText(Label{text, "…"});
}

bool clickedOnWindow() {
    return ImGui::IsWindowHovered() && !ImGui::IsAnyItemHovered() &&
           ImGui::IsMouseClicked(ImGuiMouseButton_Left);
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

}  // namespace

void showNotices(Notices& notices, const std::string& failure, const ModelLoader* loader, bool plotting,
                 const Rect& area) {
    const std::vector<Notice>& current = notices.current();
    if (current.empty() && failure.empty() && loader == nullptr && !plotting) return;
    // In a corner, where the model seldom is.
    ImGui::SetNextWindowPos({area.corner.x + em(0.7F), area.size.y - em(0.7F)}, ImGuiCond_Always, {0, 1});
    ImGui::Begin("notices", nullptr, kFloating | ImGuiWindowFlags_NoScrollbar);
    ImGui::PushTextWrapPos(std::max(0.85F * area.size.x, em(8)));
    for (const Notice& notice : current) {
        ImGui::PushStyleColor(ImGuiCol_Text, notice.isError ? kAlarm : ImGui::GetColorU32(ImGuiCol_Text));
        plainText(notice.text);
        ImGui::PopStyleColor();
    }
    if (std::ranges::any_of(current, &Notice::isError))
        ImGui::TextDisabled("Click here or press Esc to dismiss");
    if (!failure.empty()) {
        ImGui::PushStyleColor(ImGuiCol_Text, kAlarm);
        plainText("Cannot draw: " + failure);
        ImGui::PopStyleColor();
    }
    if (loader != nullptr && !loader->cancelled())
        showWork(Label{fileNameOf(loader->order().model), ": ", loader->step()});
    if (loader == nullptr && plotting) showWork("Laying out the lines of the plot");
    if (loader != nullptr && loader->cancelled()) ImGui::TextDisabled("Stopping the last load…");
    ImGui::PopTextWrapPos();
    if (ImGui::IsWindowHovered() && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) notices.clear();
    ImGui::End();
}

void showRecording(Exporter& exporter, const gl::Texture& frame) {
    const std::optional<Recording>& recording = exporter.recording();
    constexpr const char* kTitle = "recording";
    if (recording && !ImGui::IsPopupOpen(kTitle)) ImGui::OpenPopup(kTitle);
    centreNextWindow();
    if (!ImGui::BeginPopupModal(kTitle, nullptr, kFloating)) return;
    if (recording) {
        const float width = em(22);
        wrappedText("Recording " + std::filesystem::path(exporter.recordingPath()).filename().string(),
                    kAccent);
        if (frame.id() != 0) frame.setSampling(GL_LINEAR, GL_LINEAR, GL_CLAMP_TO_EDGE);
        fittedImage(frame, {width, width}, true);
        ImGui::ProgressBar(recording->shareDone(), {width, em(0.4F)}, "");
        ImGui::AlignTextToFramePadding();
        plainText(recording->progress());
        ImGui::SameLine(ImGui::GetStyle().WindowPadding.x + width - em(5));
        if (ImGui::Button("Cancel", {em(5), 0})) exporter.cancelRecording();
    }
    if (!recording) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

bool showSessionOffer(std::string_view model, const CommandRunner& commands, const Rect& area) {
    ImGui::SetNextWindowPos({area.corner.x + em(0.7F), em(0.7F)});
    ImGui::Begin("last session", nullptr, kFloating);
    ImGui::AlignTextToFramePadding();
    plainText(Label{"Last time you worked on ", fileNameOf(model)});
    ImGui::SameLine(0, em(0.8F));
    const bool restored = commandButton(commands, "Restore", "Restore the last session", 0);
    ImGui::SameLine();
    const bool declined = ImGui::Button("×");
    tooltip("The list of models keeps offering it");
    ImGui::End();
    return !restored && !declined;
}

bool showTamSheet(TamPreview& preview, const Settings& settings, const Rect& area) {
    if (!ImGui::IsAnyItemActive()) preview.update(settings);
    ImGui::SetNextWindowPos({area.centre().x, em(1)}, ImGuiCond_Always, {0.5F, 0});
    ImGui::Begin("TAM sheet", nullptr, kFloating | ImGuiWindowFlags_NoScrollbar);
    fittedImage(preview.texture(), glm::vec2(area.size) - em(3), false);
    const bool staysOpen = !clickedOnWindow() && showsTam(settings);
    ImGui::End();
    return staysOpen;
}

bool showKeys() {
    constexpr int kLinesInColumn = 20;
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
        if (command.keys.empty()) continue;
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
    const bool staysOpen = !clickedOnWindow();
    ImGui::End();
    return staysOpen;
}

}  // namespace tamiss

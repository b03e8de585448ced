#include "viewer/panels/side_panel.hpp"

#include <algorithm>

#include "app/relevance.hpp"
#include "viewer/panels/camera_controls.hpp"
#include "viewer/panels/choosers.hpp"
#include "viewer/panels/command_button.hpp"
#include "viewer/panels/exports.hpp"
#include "viewer/panels/setting_rows.hpp"
#include "viewer/panels/timings.hpp"

namespace tamiss {
namespace {

struct Fold {
    const char* title;
    std::vector<std::string_view> groups;
    void (*showMore)(ViewerState&) = nullptr;
    bool startsOpen = false;
};

SettingRows rowsOf(ViewerState& state) {
    return {state.document, state.viewport.panes.framing(), state.ui.browser};
}

void showEssentials(ViewerState& state) {
    constexpr auto kRows =
        std::to_array<std::pair<std::string_view, std::string_view>>({{"hatch.spacing", "Spacing"},
                                                                      {"stroke.width", "Stroke width"},
                                                                      {"tone.brightness", "Brightness"},
                                                                      {"outline.enabled", "Outlines"},
                                                                      {"light.shadows", "Shadows"}});
    for (const auto& [key, label] : kRows) rowsOf(state).show(findSetting(key), label);
}

void showTamPreview(ViewerState& state) {
    if (!showsTam(state.document.settings)) return;
    if (!ImGui::IsAnyItemActive()) state.viewport.tamPreview.update(state.document.settings);
    fittedImage(state.viewport.tamPreview.texture(), glm::vec2(shareOfLine(1)), false);
    const float half = shareOfLine(2);
    if (ImGui::Button(state.ui.showsTamSheet ? "Close the sheet" : "Enlarge the sheet", {half, 0}))
        state.ui.showsTamSheet = !state.ui.showsTamSheet;
    ImGui::SameLine();
    if (ImGui::Button("Save the sheet", {half, 0}))
        state.notices.attempt([&] { state.exporter.saveTamSheet(); });
}

void showCameraFold(ViewerState& state) {
    showCameraChooser(state.document.settings, state.viewport, state.notices, CommandRunner(state));
    // The chooser stands in for the name, and the keyframes have a fold of their own.
    for (const Setting& setting : allSettings()) {
        if (setting.group() == "camera" && setting.name() != "name" && setting.kind != SettingKind::Flight)
            rowsOf(state).showIfRelevant(setting);
    }
}

void showFlightFold(ViewerState& state) {
    showKeyframes(state.document.settings, state.viewport.stage.space(), CommandRunner(state));
}

void showExportFold(ViewerState& state) {
    showExports(state.exporter, rowsOf(state), state.ui.browser, state.notices, CommandRunner(state));
}

void showRecordFold(ViewerState& state) {
    showRecorder(state.exporter.choices, state.document.settings, state.ui.browser, CommandRunner(state));
}

std::vector<Fold> makeFolds() {
    std::vector<Fold> folds{
        {"Essentials", {}, showEssentials, true},
        {"Strokes", {"hatch", "stroke"}},
        {"Outlines", {"outline"}},
        {"Light and tone", {"light", "tone"}},
        {"Ink and paper", {"ink", "wash", "paper"}},
        {"Camera", {}, showCameraFold},
        {"Flight", {}, showFlightFold},
        {"Section", {"section"}},
        {"Surface", {"surface", "knot"}},
        {"Technique", {}, showTamPreview},
        {"Save and export", {}, showExportFold},
        {"Record", {}, showRecordFold},
        {"Debug views", {"debug"}},
        {"Timings", {}, [](ViewerState& state) { showTimings(state.viewport); }},
        {"Window", {"window"}},
    };
    // A group that is placed nowhere else belongs to a technique, so that no setting can be left out.
    std::vector<std::string_view> placed{"render", "camera", "compare", "animation",
                                         "svg",    "gcode",  "image",   "part"};
    for (const Fold& fold : folds) placed.insert(placed.end(), fold.groups.begin(), fold.groups.end());
    Fold& technique = *std::ranges::find(folds, std::string_view("Technique"), &Fold::title);
    for (const std::string_view group : allGroups()) {
        if (std::ranges::count(placed, group) == 0) technique.groups.push_back(group);
    }
    return folds;
}

void showFold(ViewerState& state, const Fold& fold) {
    const SettingRows rows = rowsOf(state);
    const auto shown =
        std::ranges::count_if(fold.groups, [&](std::string_view group) { return rows.isRelevant(group); });
    if (!fold.groups.empty() && shown == 0) return;
    if (state.ui.unfolding) ImGui::SetNextItemOpen(*state.ui.unfolding);
    if (!ImGui::CollapsingHeader(fold.title, fold.startsOpen ? ImGuiTreeNodeFlags_DefaultOpen : 0)) return;
    ImGui::PushID(fold.title);
    for (const std::string_view group : fold.groups) rows.showGroup(group, shown > 1);
    if (fold.showMore != nullptr) fold.showMore(state);
    ImGui::PopID();
    ImGui::Spacing();
}

void showChoosers(ViewerState& state) {
    const CommandRunner commands(state);
    showModelChooser(state.document.model, state.model, commands);
    showStyleChooser(state.document, state.notices, commands);
    showTechniqueChooser(state.document.settings, commands);
    showClipChooser(state.document.settings, state.viewport.stage, state.model);
}

void showToolbar(ViewerState& state) {
    const CommandRunner commands(state);
    const float width = shareOfLine(5);
    const bool hasClip = !state.viewport.stage.clips().empty() || flightSeconds(state.document.settings) > 0;
    commandButton(commands, "Undo", "Undo", width, state.history.canUndo(state.document));
    ImGui::SameLine();
    commandButton(commands, "Redo", "Redo", width, state.history.canRedo(state.document));
    ImGui::SameLine();
    commandButton(commands,
                  state.ui.playing ? "Stop###play"
                  : hasClip        ? "Play###play"
                                   : "Turn###play",
                  "Turn, play or fly", width);
    ImGui::SameLine();
    commandButton(commands, "Snap", "Save a screenshot", width);
    ImGui::SameLine();
    commandButton(commands, "Keys", "List the keys", width);
}

}  // namespace

void showPanel(ViewerState& state, glm::ivec2 size) {
    static const std::vector<Fold> folds = makeFolds();
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize(toIm(size));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
    ImGui::Begin(
        "panel", nullptr,
        ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::PopStyleVar();
    showChoosers(state);
    ImGui::Spacing();
    showToolbar(state);
    ImGui::Spacing();

    ImGui::BeginChild("folds", {0, -ImGui::GetTextLineHeightWithSpacing()});
    for (const Fold& fold : folds) showFold(state, fold);
    state.ui.unfolding.reset();
    ImGui::EndChild();
    showRenderer(state.viewport.stage.driver());
    ImGui::End();
}

}  // namespace tamiss

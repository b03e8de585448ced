#include "viewer/panels/side_panel.hpp"

#include <algorithm>

#include "app/relevance.hpp"
#include "app/tam_sheet.hpp"
#include "viewer/panels/camera_controls.hpp"
#include "viewer/panels/choosers.hpp"
#include "viewer/panels/command_button.hpp"
#include "viewer/panels/exports.hpp"
#include "viewer/panels/method_panel.hpp"
#include "viewer/panels/part_panel.hpp"
#include "viewer/panels/plot_panel.hpp"
#include "viewer/panels/setting_rows.hpp"
#include "viewer/panels/style_chooser.hpp"
#include "viewer/panels/timings.hpp"

namespace tamiss {
namespace {

struct Fold {
    const char* title;
    std::vector<std::string_view> groups;
    void (*showMore)(ViewerState&) = nullptr;
};

SettingRows rowsOf(ViewerState& state) {
    return {state.document, state.viewport.panes.framing(), state.ui.dialogs};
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
        state.notices.attempt(
            [&] { state.exporter.saveImage(labelledTamSheet(state.document.settings), "tam-sheet"); });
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
    showExports(state.exporter, rowsOf(state), state.ui.dialogs, CommandRunner(state));
}

void showPartsFold(ViewerState& state) {
    showPartRules(state.ui.part, state.document.settings.partRules);
}

void showRecordFold(ViewerState& state) {
    showRecorder(state.exporter.choices, state.document.settings, state.ui.dialogs, CommandRunner(state));
}

std::vector<Fold> makeFolds() {
    std::vector<Fold> folds{
        {"Strokes", {"hatch", "stroke"}},
        {"Outlines", {"outline"}},
        {"Light and tone", {"light", "tone"}},
        {"Ink and paper", {"ink", "wash", "paper"}},
        {"Camera", {}, showCameraFold},
        {"Flight", {}, showFlightFold},
        {"Section", {"section"}},
        {"Surface", {"surface", "knot"}},
        {"Technique", {}, showTamPreview},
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
    if (!ImGui::CollapsingHeader(fold.title)) return;
    ImGui::PushID(fold.title);
    for (const std::string_view group : fold.groups) rows.showGroup(group, shown > 1);
    if (fold.showMore != nullptr) fold.showMore(state);
    ImGui::PopID();
    ImGui::Spacing();
}

void showToolbar(ViewerState& state) {
    const CommandRunner commands(state);
    // The screenshot takes what the shorter words leave.
    const float width = std::floor(0.85F * shareOfLine(5));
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
    commandButton(commands, "Screenshot", "Save a screenshot",
                  shareOfLine(1) - width - ImGui::GetStyle().ItemSpacing.x);
    ImGui::SameLine();
    commandButton(commands, "Keys", "List the keys", width);
}

void showTabs(ViewerState& state) {
    const float width = shareOfLine(3);
    ImGui::PushStyleColor(ImGuiCol_Button, 0U);
    for (const auto& [mode, label, name] : {std::tuple(ViewMode::Draw, "Draw", "Show the drawing"),
                                            {ViewMode::Plot, "Plot", "Preview the plot"},
                                            {ViewMode::Method, "Method", "Step through the method"}}) {
        const bool isShown = mode == state.viewport.mode && !state.ui.search.hasQuery();
        if (mode != ViewMode::Draw) ImGui::SameLine();
        ImGui::PushStyleColor(ImGuiCol_Text, isShown ? kAccent : ImGui::GetColorU32(ImGuiCol_Text));
        if (ImGui::Button(label, {width, 0})) showTab(state, mode);
        ImGui::PopStyleColor();
        tooltip(findCommand(name).meaning, findCommand(name).keys);
        const ImVec2 end = ImGui::GetItemRectMax();
        ImGui::GetWindowDrawList()->AddRectFilled({end.x - width, end.y - em(0.1F)}, end,
                                                  isShown ? kAccent : ImGui::GetColorU32(ImGuiCol_Border));
    }
    ImGui::PopStyleColor();
}

/// A newcomer sees the essentials, and the rest when they ask for it.
void showDrawTab(ViewerState& state) {
    static const std::vector<Fold> folds = makeFolds();
    UiState& ui = state.ui;
    if (ui.part.isChosen()) return showPart(ui.part, state.document, rowsOf(state));
    showTechniqueChooser(state.document.settings, CommandRunner(state));
    showClipChooser(state.document.settings, state.viewport.stage, state.model);
    showEssentials(state);
    ImGui::Spacing();
    if (!state.document.settings.partRules.empty()) showFold(state, {"Parts", {}, showPartsFold});
    showFold(state, {"Save and export", {}, showExportFold});
    ui.showsAllSettings = ui.showsAllSettings || ui.unfolding == true;
    if (ui.showsAllSettings) {
        for (const Fold& fold : folds) showFold(state, fold);
    }
    if (ImGui::Button(ui.showsAllSettings ? "Fewer settings###more" : "More settings###more",
                      {shareOfLine(1), 0}))
        ui.showsAllSettings = !ui.showsAllSettings;
    ui.unfolding.reset();
}

void showBody(ViewerState& state) {
    const CommandRunner commands(state);
    if (state.ui.search.hasQuery()) return state.ui.search.showResults(rowsOf(state), commands);
    switch (state.viewport.mode) {
        case ViewMode::Draw: return showDrawTab(state);
        case ViewMode::Plot:
            return showPlotControls(state.plot, state.document.settings, rowsOf(state), commands);
        case ViewMode::Method: return showMethod(state.viewport.tour, commands);
    }
}

}  // namespace

void showPanel(ViewerState& state, glm::ivec2 size) {
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize(toIm(size));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
    ImGui::Begin(
        "panel", nullptr,
        ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::PopStyleVar();
    showModelChooser(state);
    state.ui.showsThumbnails = showStyleChooser(state);
    showToolbar(state);
    state.ui.search.showField(CommandRunner(state));
    showTabs(state);
    ImGui::Spacing();

    // Each has a scroll position of its own.
    const ImGuiID body =
        state.ui.search.hasQuery() ? ImGui::GetID("found") : 1 + static_cast<ImGuiID>(state.viewport.mode);
    ImGui::BeginChild(body, {0, -ImGui::GetTextLineHeightWithSpacing()});
    showBody(state);
    ImGui::EndChild();
    showRenderer(state.viewport.stage.driver());
    ImGui::End();
}

}  // namespace tamiss

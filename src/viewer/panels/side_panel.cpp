#include "viewer/panels/side_panel.hpp"

#include <algorithm>

#include "app/relevance.hpp"
#include "viewer/panels/setting_rows.hpp"
#include "viewer/panels/widgets.hpp"
#include "viewer/state/exporter.hpp"

namespace tamiss {
namespace {

struct Fold {
    const char* title;
    std::vector<std::string_view> groups;
    void (*showMore)(Studio&) = nullptr;
    bool startsOpen = false;
};

void showEssentials(Studio& studio) {
    constexpr auto kRows =
        std::to_array<std::pair<std::string_view, std::string_view>>({{"hatch.spacing", "Spacing"},
                                                                      {"stroke.width", "Stroke width"},
                                                                      {"tone.brightness", "Brightness"},
                                                                      {"outline.enabled", "Outlines"},
                                                                      {"light.shadows", "Shadows"}});
    for (const auto& [key, label] : kRows) showSetting(studio, findSetting(key), label);
}

void showTamPreview(Studio& studio) {
    if (!showsTam(studio.settings)) return;
    if (!ImGui::IsAnyItemActive()) studio.tamPreview.update(studio.settings);
    fittedImage(studio.tamPreview.texture(), glm::vec2(shareOfLine(1)), false);
    const float half = shareOfLine(2);
    if (ImGui::Button(studio.showsTamSheet ? "Close the sheet" : "Enlarge the sheet", {half, 0}))
        studio.showsTamSheet = !studio.showsTamSheet;
    ImGui::SameLine();
    if (ImGui::Button("Save the sheet", {half, 0})) studio.notices.attempt([&] { saveTamSheet(studio); });
}

void showStandardViews(Studio& studio) {
    const float width = shareOfLine(4);
    for (const char* side : {"Front", "Right", "Top"}) {
        commandButton(studio, side, side, width);
        ImGui::SameLine();
    }
    commandButton(studio, "Reset", "Reset the camera", width);
}

std::vector<Fold> makeFolds() {
    std::vector<Fold> folds{
        {"Essentials", {}, showEssentials, true},
        {"Strokes", {"hatch", "stroke"}},
        {"Outlines", {"outline"}},
        {"Light and tone", {"light", "tone"}},
        {"Ink and paper", {"ink", "paper"}},
        {"Camera", {"camera"}, showStandardViews},
        {"Surface", {"surface", "knot"}},
        {"Technique", {}, showTamPreview},
        {"Save and export", {}, showExports},
        {"Record", {}, showRecorder},
        {"Debug views", {"debug"}},
        {"Timings", {}, [](Studio& studio) { showTimings(studio); }},
        {"Window", {"window"}},
    };
    // A group that is placed nowhere else belongs to a technique, so that no setting can be left out.
    std::vector<std::string_view> placed{"render", "compare", "animation", "svg"};
    for (const Fold& fold : folds) placed.insert(placed.end(), fold.groups.begin(), fold.groups.end());
    Fold& technique = *std::ranges::find(folds, std::string_view("Technique"), &Fold::title);
    for (const std::string_view group : allGroups()) {
        if (std::ranges::count(placed, group) == 0) technique.groups.push_back(group);
    }
    return folds;
}

void showFold(Studio& studio, const Fold& fold) {
    const auto shown =
        std::ranges::count_if(fold.groups, [&](std::string_view group) { return isRelevant(studio, group); });
    if (!fold.groups.empty() && shown == 0) return;
    if (studio.unfolding) ImGui::SetNextItemOpen(*studio.unfolding);
    if (!ImGui::CollapsingHeader(fold.title, fold.startsOpen ? ImGuiTreeNodeFlags_DefaultOpen : 0)) return;
    ImGui::PushID(fold.title);
    for (const std::string_view group : fold.groups) showGroup(studio, group, shown > 1);
    if (fold.showMore != nullptr) fold.showMore(studio);
    ImGui::PopID();
    ImGui::Spacing();
}

void showToolbar(Studio& studio) {
    const float width = shareOfLine(5);
    const bool hasClip = !studio.stage.clips().empty();
    commandButton(studio, "Undo", "Undo", width, studio.history.canUndo(studio.setup));
    ImGui::SameLine();
    commandButton(studio, "Redo", "Redo", width, studio.history.canRedo(studio.setup));
    ImGui::SameLine();
    commandButton(studio,
                  studio.playing ? "Stop###play"
                  : hasClip      ? "Play###play"
                                 : "Turn###play",
                  "Turn, or play the clip", width);
    ImGui::SameLine();
    commandButton(studio, "Snap", "Save a screenshot", width);
    ImGui::SameLine();
    commandButton(studio, "Keys", "List the keys", width);
}

}  // namespace

void showPanel(Studio& studio, glm::ivec2 size) {
    static const std::vector<Fold> folds = makeFolds();
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize(toIm(size));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
    ImGui::Begin(
        "panel", nullptr,
        ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::PopStyleVar();
    showChoosers(studio);
    ImGui::Spacing();
    showToolbar(studio);
    ImGui::Spacing();

    ImGui::BeginChild("folds");
    for (const Fold& fold : folds) showFold(studio, fold);
    studio.unfolding.reset();
    ImGui::EndChild();

    ImGui::End();
}

}  // namespace tamiss

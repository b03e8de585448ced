// The top of the panel: model, style, technique and comparison.
#include <algorithm>
#include <cmath>

#include "settings/settings_file.hpp"
#include "viewer/input/commands.hpp"
#include "viewer/panels/setting_rows.hpp"
#include "viewer/panels/side_panel.hpp"
#include "viewer/panels/widgets.hpp"

namespace tamiss {
namespace {

std::array<std::string_view, kMostPanes> techniqueTitles() {
    std::array<std::string_view, kMostPanes> titles;
    for (size_t i = 0; i < titles.size(); ++i) titles[i] = titleOf(static_cast<Technique>(i));
    return titles;
}

void offerFile(ViewerState& state) {
    ImGui::Separator();
    if (plainSelectable(-1, "From a file…", false)) run(state, findCommand("Open a model or settings"));
}

void chooseModel(ViewerState& state) {
    rowLabel("Model");
    if (!beginCombo("##model", fileNameOf(state.document.model)))
        return tooltip(state.document.model, "Or drop a file on the window");
    int id = 0;
    for (const std::string_view name : builtInModels()) {
        if (plainSelectable(id++, name, name == state.document.model)) openModel(state, std::string(name));
    }
    offerFile(state);
    ImGui::EndCombo();
}

void chooseLook(ViewerState& state) {
    rowLabel("Style");
    if (!beginCombo("##style", fileNameOf(state.document.style)))
        return tooltip("Choosing a style resets the look, and keeps the view",
                       findCommand("Next style").keys);
    int id = 0;
    for (const BuiltInStyle& style : builtInStyles()) {
        if (plainSelectable(id++, style.name, style.name == state.document.style))
            state.notices.attempt([&] { chooseStyle(state, style.name); });
        tooltip(style.summary);
    }
    offerFile(state);
    ImGui::EndCombo();
}

bool chooseTechnique(const char* label, Technique& technique) {
    int index = static_cast<int>(technique);
    const bool changed = choiceRow(label, index, techniqueTitles());
    technique = static_cast<Technique>(index);
    return changed;
}

void chooseSeveral(Settings& settings, const Techniques& techniques) {
    rowLabel("Techniques");
    Label shownTitles;
    for (size_t i = 0; i < techniques.size(); ++i) {
        shownTitles.append(i > 0 ? ", " : "");
        shownTitles.append(titleOf(techniques[i]));
    }
    if (!beginCombo("##several", shownTitles)) return;
    for (size_t i = 0; i < kMostPanes; ++i) {
        const auto technique = static_cast<Technique>(i);
        bool shown = std::ranges::count(techniques, technique) > 0;
        if (!ImGui::Checkbox(std::string(titleOf(technique)).c_str(), &shown)) continue;
        Techniques chosen;
        for (const Technique other : techniques) {
            if (other != technique) chosen.add(other);
        }
        if (shown && chosen.size() < kMostPanes) chosen.add(technique);
        setComparedTechniques(settings, chosen);
    }
    ImGui::EndCombo();
}

void chooseTechniques(ViewerState& state) {
    enum Mode { Single, SideBySide, Split };
    constexpr auto kModes = std::to_array<std::string_view>({"Off", "Side by side", "Split"});
    Settings& settings = state.settings;
    Techniques techniques = comparedTechniques(settings);
    const int mode = techniques.empty() ? Single : isSplit(settings) ? Split : SideBySide;
    if (mode == Single) chooseTechnique("Technique", settings.technique);
    if (mode == SideBySide) chooseSeveral(settings, techniques);
    for (size_t side = 0; mode == Split && side < 2; ++side) {
        if (chooseTechnique(side == 0 ? "Left" : "Right", techniques[side]))
            setComparedTechniques(settings, techniques);
    }
    if (mode != Split) settings.compareSplit.reset();

    int wanted = mode;
    if (!choiceRow("Compare", wanted, kModes)) return;
    const int toggled = wanted == Single ? mode : wanted;
    run(state, findCommand(toggled == Split ? "Compare across a split" : "Compare side by side"));
}

void chooseAnimation(ViewerState& state) {
    const std::vector<ClipSummary>& clips = state.stage.clips();
    if (clips.empty()) return;
    const auto nameOfClip = [&](std::optional<size_t> index) {
        if (!index) return Label{"None"};
        return clips[*index].name.empty() ? Label{"Clip ", std::to_string(*index + 1)}
                                          : Label{clips[*index].name};
    };
    const std::optional<size_t> chosen = state.stage.clipIndex();
    ImGui::BeginDisabled(state.loader && state.shown && state.loader->order().model != state.shown->model);
    rowLabel("Clip");
    if (beginCombo("##clip", nameOfClip(chosen))) {
        for (int i = -1; i < std::ssize(clips); ++i) {
            const auto index = i >= 0 ? std::optional<size_t>(i) : std::nullopt;
            if (plainSelectable(i, nameOfClip(index), index == chosen) && index != chosen)
                chooseClip(state, index);
        }
        ImGui::EndCombo();
    }
    ImGui::EndDisabled();

    const float seconds = state.stage.clipSeconds();
    float time = seconds > 0 ? std::fmod(state.settings.animationTime, seconds) : 0;
    ImGui::BeginDisabled(seconds == 0);
    rowLabel("Time");
    // The very end of a clip is its start again.
    if (slider(time, 0, 0.9999F * seconds, "%.2f s", ImGuiSliderFlags_NoRoundToFormat))
        state.settings.animationTime = clampedTo("animation.time", time);
    ImGui::EndDisabled();
}

}  // namespace

void showChoosers(ViewerState& state) {
    chooseModel(state);
    chooseLook(state);
    chooseTechniques(state);
    chooseAnimation(state);
}

}  // namespace tamiss

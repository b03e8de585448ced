#include "viewer/panels/choosers.hpp"

#include <algorithm>
#include <cmath>

#include "settings/catalog.hpp"
#include "viewer/panels/command_button.hpp"
#include "viewer/state/playback.hpp"

namespace tamiss {
namespace {

std::array<std::string_view, kMostPanes> techniqueTitles() {
    std::array<std::string_view, kMostPanes> titles;
    for (size_t i = 0; i < titles.size(); ++i) titles[i] = titleOf(static_cast<Technique>(i));
    return titles;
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

void listOwnFiles(ViewerState& state) {
    const std::optional<Document>& last = state.memory.lastSession();
    // Opening one changes the list.
    std::string chosen;
    if (last || !state.memory.recentFiles().empty()) faintText("Recent");
    if (last && plainSelectable(-1, Label{"Last session: ", fileNameOf(last->model)}, false))
        CommandRunner(state).run("Restore the last session");
    for (int id = -2; const std::string& file : state.memory.recentFiles()) {
        if (plainSelectable(id--, fileNameOf(file), file == state.document.model)) chosen = file;
        tooltip(file);
    }
    if (last || !state.memory.recentFiles().empty()) faintText("Built in");
    if (!chosen.empty()) state.notices.attempt([&] { openFile(state, chosen); });
}

/// Each with its line of explanation, and then the comparisons.
void chooseAlone(const Settings& settings, const CommandRunner& commands) {
    rowLabel("Technique");
    ImGui::SetNextWindowSizeConstraints({0, 0}, ImGui::GetIO().DisplaySize);
    if (beginCombo("##technique", titleOf(settings.technique))) {
        for (int id = 0; const std::string_view title : techniqueTitles()) {
            const float start = ImGui::GetCursorPosX();
            if (plainSelectable(id++, title, title == titleOf(settings.technique))) commands.run(title);
            ImGui::SameLine(start + em(5.5F));
            ImGui::TextDisabled("%s", Label{findCommand(title).meaning}.terminated());
        }
        ImGui::Separator();
        for (const char* name : {"Compare side by side", "Compare across a split"})
            commandItem(commands, name, name);
        ImGui::EndCombo();
    }
    faintText(findCommand(titleOf(settings.technique)).meaning);
}

}  // namespace

void showModelChooser(ViewerState& state) {
    const std::string& chosen = state.document.model;
    const float buttonWidth = std::round(em(4));
    rowLabel("Model", false, kShortLabelEms);
    ImGui::SetNextItemWidth(-buttonWidth - ImGui::GetStyle().ItemSpacing.x);
    if (beginCombo("##model", fileNameOf(chosen))) {
        listOwnFiles(state);
        for (int id = 0; const std::string_view name : builtInModels()) {
            if (plainSelectable(id++, name, name == chosen)) state.model.open(std::string(name));
        }
        ImGui::EndCombo();
    } else {
        tooltip(chosen, "Or drop a file on the window");
    }
    ImGui::SameLine();
    commandButton(CommandRunner(state), "Open…", "Open a file", buttonWidth);
}

void showTechniqueChooser(Settings& settings, const CommandRunner& commands) {
    enum Mode { Single, SideBySide, Split };
    constexpr auto kModes = std::to_array<std::string_view>({"Off", "Side by side", "Split"});
    Techniques techniques = comparedTechniques(settings);
    const int mode = techniques.empty() ? Single : isSplit(settings) ? Split : SideBySide;
    if (mode != Split) settings.compareSplit.reset();
    if (mode == Single) return chooseAlone(settings, commands);
    if (mode == SideBySide) chooseSeveral(settings, techniques);
    for (size_t side = 0; mode == Split && side < 2; ++side) {
        if (chooseTechnique(side == 0 ? "Left" : "Right", techniques[side]))
            setComparedTechniques(settings, techniques);
    }

    int wanted = mode;
    if (!choiceRow("Compare", wanted, kModes)) return;
    const int toggled = wanted == Single ? mode : wanted;
    commands.run(toggled == Split ? "Compare across a split" : "Compare side by side");
}

void showClipChooser(Settings& settings, const Stage& stage, const ModelState& model) {
    const std::vector<ClipSummary>& clips = stage.clips();
    if (clips.empty()) return;
    const auto nameOfClip = [&](std::optional<size_t> index) {
        if (!index) return Label{"None"};
        return clips[*index].name.empty() ? Label{"Clip ", std::to_string(*index + 1)}
                                          : Label{clips[*index].name};
    };
    const std::optional<size_t> chosen = stage.clipIndex();
    const std::optional<LoadOrder>& shown = model.shown();
    ImGui::BeginDisabled(model.loading() && shown && model.loader()->order().model != shown->model);
    rowLabel("Clip");
    if (beginCombo("##clip", nameOfClip(chosen))) {
        for (int i = -1; i < std::ssize(clips); ++i) {
            const auto index = i >= 0 ? std::optional<size_t>(i) : std::nullopt;
            if (plainSelectable(i, nameOfClip(index), index == chosen) && index != chosen)
                chooseClip(settings, clips, index);
        }
        ImGui::EndCombo();
    }
    ImGui::EndDisabled();

    const float seconds = stage.clipSeconds();
    float time = seconds > 0 ? std::fmod(settings.animationTime, seconds) : 0;
    ImGui::BeginDisabled(seconds == 0);
    rowLabel("Time");
    // The very end of a clip is its start again.
    if (slider(time, 0, 0.9999F * seconds, "%.2f s", ImGuiSliderFlags_NoRoundToFormat))
        settings.animationTime = clampedTo("animation.time", time);
    ImGui::EndDisabled();
}

}  // namespace tamiss

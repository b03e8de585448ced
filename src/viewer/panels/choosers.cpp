#include "viewer/panels/choosers.hpp"

#include <algorithm>
#include <cmath>

#include "settings/catalog.hpp"
#include "settings/settings_file.hpp"
#include "viewer/panels/widgets.hpp"
#include "viewer/state/playback.hpp"

namespace tamiss {
namespace {

std::array<std::string_view, kMostPanes> techniqueTitles() {
    std::array<std::string_view, kMostPanes> titles;
    for (size_t i = 0; i < titles.size(); ++i) titles[i] = titleOf(static_cast<Technique>(i));
    return titles;
}

void offerFile(const CommandRunner& commands) {
    ImGui::Separator();
    if (plainSelectable(-1, "From a file…", false)) commands.run("Open a model or settings");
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

}  // namespace

void showModelChooser(const std::string& chosen, ModelState& model, const CommandRunner& commands) {
    rowLabel("Model");
    if (!beginCombo("##model", fileNameOf(chosen))) return tooltip(chosen, "Or drop a file on the window");
    int id = 0;
    for (const std::string_view name : builtInModels()) {
        if (plainSelectable(id++, name, name == chosen)) model.open(std::string(name));
    }
    offerFile(commands);
    ImGui::EndCombo();
}

void showStyleChooser(Document& document, Notices& notices, const CommandRunner& commands) {
    rowLabel("Style");
    if (!beginCombo("##style", fileNameOf(document.style)))
        return tooltip("Choosing a style resets the look, and keeps the view",
                       findCommand("Next style").keys);
    int id = 0;
    for (const BuiltInStyle& style : builtInStyles()) {
        if (plainSelectable(id++, style.name, style.name == document.style))
            notices.attempt([&] { chooseStyle(document, style.name); });
        tooltip(style.summary);
    }
    offerFile(commands);
    ImGui::EndCombo();
}

void showTechniqueChooser(Settings& settings, const CommandRunner& commands) {
    enum Mode { Single, SideBySide, Split };
    constexpr auto kModes = std::to_array<std::string_view>({"Off", "Side by side", "Split"});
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

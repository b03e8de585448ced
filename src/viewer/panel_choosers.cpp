// The top of the panel: model, style, technique and comparison.
#include <algorithm>
#include <cmath>

#include "settings/settings_file.hpp"
#include "viewer/commands.hpp"
#include "viewer/panel.hpp"
#include "viewer/setting_rows.hpp"
#include "viewer/widgets.hpp"

namespace tamiss {
namespace {

std::string fileName(const std::string& path) {
    return std::filesystem::path(path).filename().string();
}

std::vector<std::string_view> techniqueTitles() {
    std::vector<std::string_view> titles(findSetting("render.technique").allowed.choices.size());
    for (size_t i = 0; i < titles.size(); ++i) titles[i] = titleOf(static_cast<Technique>(i));
    return titles;
}

void offerFile(Studio& studio) {
    ImGui::Separator();
    if (plainSelectable(-1, "From a file…", false)) run(studio, findCommand("Open a model or settings"));
}

void chooseModel(Studio& studio) {
    rowLabel("Model");
    if (!beginCombo("##model", fileName(studio.setup.model)))
        return tooltip(studio.setup.model, "Or drop a file on the window");
    int id = 0;
    for (const std::string_view name : builtInModels()) {
        if (plainSelectable(id++, name, name == studio.setup.model)) openModel(studio, std::string(name));
    }
    offerFile(studio);
    ImGui::EndCombo();
}

void chooseLook(Studio& studio) {
    rowLabel("Style");
    if (!beginCombo("##style", fileName(studio.setup.style)))
        return tooltip("Choosing a style resets the look, and keeps the view",
                       findCommand("Next style").keys);
    int id = 0;
    for (const BuiltInStyle& style : builtInStyles()) {
        if (plainSelectable(id++, style.name, style.name == studio.setup.style))
            studio.notices.attempt([&] { chooseStyle(studio, style.name); });
        tooltip(style.summary);
    }
    offerFile(studio);
    ImGui::EndCombo();
}

void chooseTechnique(const char* label, Technique& technique) {
    int index = static_cast<int>(technique);
    choiceRow(label, index, techniqueTitles());
    technique = static_cast<Technique>(index);
}

void chooseSeveral(std::vector<Technique>& techniques) {
    rowLabel("Techniques");
    std::string shownTitles;
    for (const Technique technique : techniques)
        shownTitles.append(shownTitles.empty() ? "" : ", ").append(titleOf(technique));
    if (!beginCombo("##several", shownTitles)) return;
    const std::vector<std::string_view> titles = techniqueTitles();
    for (size_t i = 0; i < titles.size(); ++i) {
        const auto technique = static_cast<Technique>(i);
        bool shown = std::ranges::count(techniques, technique) > 0;
        if (!ImGui::Checkbox(std::string(titles[i]).c_str(), &shown)) continue;
        std::erase(techniques, technique);
        if (shown && techniques.size() < titles.size()) techniques.push_back(technique);
    }
    ImGui::EndCombo();
}

void chooseTechniques(Studio& studio) {
    enum Mode { Single, SideBySide, Split };
    constexpr auto kModes = std::to_array<std::string_view>({"Off", "Side by side", "Split"});
    Settings& settings = studio.settings;
    std::vector<Technique> techniques = comparedTechniques(settings);
    const int mode = techniques.empty() ? Single : isSplit(settings) ? Split : SideBySide;
    if (mode == Single) chooseTechnique("Technique", settings.technique);
    if (mode == SideBySide) chooseSeveral(techniques);
    if (mode == Split) {
        chooseTechnique("Left", techniques[0]);
        chooseTechnique("Right", techniques[1]);
    }
    setComparedTechniques(settings, techniques);
    if (mode != Split) settings.compareSplit.reset();

    int wanted = mode;
    if (!choiceRow("Compare", wanted, kModes)) return;
    const int toggled = wanted == Single ? mode : wanted;
    run(studio, findCommand(toggled == Split ? "Compare across a split" : "Compare side by side"));
}

void chooseAnimation(Studio& studio) {
    const std::vector<ClipSummary>& clips = studio.stage.clips();
    if (clips.empty()) return;
    std::vector<std::string> names{"None"};
    for (const ClipSummary& clip : clips)
        names.push_back(clip.name.empty() ? fmt::format("Clip {}", names.size()) : clip.name);
    const std::optional<size_t> chosen = studio.stage.clipIndex();
    int index = chosen ? static_cast<int>(*chosen) + 1 : 0;
    ImGui::BeginDisabled(studio.loader &&
                         studio.loader->order().model != studio.shown.value_or(LoadOrder()).model);
    if (choiceRow("Clip", index, std::vector<std::string_view>(names.begin(), names.end())))
        chooseClip(studio, index > 0 ? std::optional<size_t>(index - 1) : std::nullopt);
    ImGui::EndDisabled();

    const float seconds = studio.stage.clipSeconds();
    float time = seconds > 0 ? std::fmod(studio.settings.animationTime, seconds) : 0;
    ImGui::BeginDisabled(seconds == 0);
    rowLabel("Time");
    // The very end of a clip is its start again.
    if (slider(time, 0, 0.9999F * seconds, "%.2f s", ImGuiSliderFlags_NoRoundToFormat))
        studio.settings.animationTime = clampedTo("animation.time", time);
    ImGui::EndDisabled();
}

}  // namespace

void showChoosers(Studio& studio) {
    chooseModel(studio);
    chooseLook(studio);
    chooseTechniques(studio);
    chooseAnimation(studio);
}

}  // namespace tamiss

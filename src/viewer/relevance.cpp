#include "viewer/relevance.hpp"

#include <algorithm>
#include <array>

#include "app/comparison.hpp"
#include "base/text.hpp"

namespace tamiss {
namespace {

struct Rule {
    std::string_view keys;  ///< Keys or whole groups, with spaces between.
    bool (*holds)(const Settings&);
};

bool isTamiss(const Settings& s) {
    return s.technique == Technique::Tamiss;
}

bool usesTam(const Settings& s) {
    return s.technique == Technique::Tam || (isTamiss(s) && s.gatherSource == GatherSource::Tam);
}

constexpr auto kTechniqueRules = std::to_array<Rule>({
    {"gather svg stroke.overshoot stroke.gap stroke.bend stroke.jitter stroke.angle_jitter stroke.wave "
     "stroke.wave_length stroke.wave_shape",
     isTamiss},
    {"hatch stroke", [](const Settings& s) { return s.technique != Technique::Shaded; }},
    {"tam", usesTam},
});

constexpr auto kSwitchRules = std::to_array<Rule>({
    {"camera.fov", [](const Settings& s) { return !s.cameraOrthographic; }},
    {"hatch.angle2", [](const Settings& s) { return s.hatchLayers >= 2; }},
    {"hatch.angle3", [](const Settings& s) { return s.hatchLayers >= 3; }},
    {"hatch.angle4", [](const Settings& s) { return s.hatchLayers >= 4; }},
    {"stroke.wave_length stroke.wave_shape", [](const Settings& s) { return s.strokeWave > 0; }},
    {"outline.width outline.creases outline.shading outline.wobble",
     [](const Settings& s) { return s.outlineEnabled; }},
    {"paper.grain_size", [](const Settings& s) { return s.paperGrain > 0; }},
    {"tone.darkest tone.highlight tone.contrast tone.brightness tone.cavity tone.material tone.indication "
     "tone.indication_image light.shadows light.reflected",
     [](const Settings& s) { return !s.toneConstant; }},
    {"tone.indication_image", [](const Settings& s) { return s.toneIndication > 0; }},
    {"surface.detail", [](const Settings& s) { return s.surfaceMapping == Mapping::Auto; }},
    {"gather.spacing", [](const Settings& s) { return s.gatherMode == GatherMode::Sparse; }},
});

/// Rows that would only be in the way while they are switched off.
constexpr auto kHidingRules = std::to_array<Rule>({
    {"svg.page svg.page_width svg.page_height svg.margin svg.pen_width",
     [](const Settings& s) { return s.svgMode == SvgMode::Plotter; }},
    {"svg.page_width svg.page_height", [](const Settings& s) { return s.svgPage == PageSize::Custom; }},
});

bool allHold(std::span<const Rule> rules, const Setting& setting, const Settings& settings) {
    return std::ranges::all_of(rules, [&](const Rule& rule) {
        const auto names = [&](std::string_view key) { return key == setting.key || key == setting.group(); };
        return rule.holds(settings) || std::ranges::none_of(split(rule.keys, ' '), names);
    });
}

template <typename Test>
bool anyPane(const Settings& settings, const Test& test) {
    return std::ranges::any_of(layOutPanes(settings, {1, 1}),
                               [&](const Pane& pane) { return test(settingsOf(pane, settings)); });
}

}  // namespace

Relevance relevanceOf(const Setting& setting, const Settings& settings, std::string_view model) {
    const bool isUsed =
        anyPane(settings, [&](const Settings& pane) { return allHold(kTechniqueRules, setting, pane); });
    if (!isUsed || !allHold(kHidingRules, setting, settings) ||
        (setting.group() == "knot" && model != "knot"))
        return Relevance::None;
    return allHold(kSwitchRules, setting, settings) ? Relevance::Active : Relevance::Dormant;
}

bool showsTam(const Settings& settings) {
    return anyPane(settings, usesTam);
}

}  // namespace tamiss

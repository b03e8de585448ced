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

template <Technique... techniques>
bool is(const Settings& s) {
    return ((s.technique == techniques) || ...);
}

/// The debug views show strokes whatever the technique.
bool fitsStrokes(const Settings& s) {
    return is<Technique::Tamiss>(s) || s.debugView != DebugView::None;
}

bool hatches(const Settings& s) {
    return fitsStrokes(s) || !is<Technique::Shaded>(s);
}

bool usesPen(const Settings& s) {
    return fitsStrokes(s) || (hatches(s) && s.outlineEnabled);
}

bool usesTam(const Settings& s) {
    return is<Technique::Tam>(s) || (fitsStrokes(s) && s.gatherSource == GatherSource::Tam);
}

bool usesSeeds(const Settings& s) {
    return is<Technique::Rptam>(s) || fitsStrokes(s);
}

constexpr auto kTechniqueRules = std::to_array<Rule>({
    {"svg", is<Technique::Tamiss>},
    {"hatch stroke outline", hatches},
    {"gather stroke.width_variation stroke.shortest stroke.overshoot stroke.gap stroke.bend stroke.jitter "
     "stroke.angle_jitter stroke.wave stroke.wave_length stroke.wave_shape",
     fitsStrokes},
    {"stroke.pressure stroke.softness", usesPen},
    {"stroke.taper stroke.opacity stroke.texture stroke.brush",
     [](const Settings& s) { return usesPen(s) || usesSeeds(s); }},
    {"stroke.swell hatch.overlap hatch.angle4", usesSeeds},
    {"hatch.length hatch.length_variation hatch.rows",
     [](const Settings& s) { return !is<Technique::LineWidth>(s) || usesPen(s); }},
    {"tam", [](const Settings& s) { return usesTam(s) || is<Technique::StrokeMap>(s); }},
    {"tam.darkest", usesTam},
    {"tam.lighting", is<Technique::Tam>},
    {"halftone", is<Technique::StrokeMap, Technique::LineWidth>},
    {"halftone.pattern", is<Technique::LineWidth>},
    {"halftone.stroke_map", is<Technique::StrokeMap>},
});

constexpr auto kSwitchRules = std::to_array<Rule>({
    {"camera.fov", [](const Settings& s) { return !s.cameraOrthographic; }},
    {"hatch.angle2", [](const Settings& s) { return s.hatchLayers >= 2; }},
    {"hatch.angle3", [](const Settings& s) { return s.hatchLayers >= 3; }},
    {"hatch.angle4", [](const Settings& s) { return s.hatchLayers >= 4; }},
    {"stroke.wave_length stroke.wave_shape", [](const Settings& s) { return s.strokeWave > 0; }},
    {"outline.width outline.creases outline.folds outline.shading outline.wobble",
     [](const Settings& s) { return s.outlineEnabled; }},
    {"light.shadow_resolution", [](const Settings& s) { return s.lightShadows || s.lightGround; }},
    {"halftone.image_scale",
     [](const Settings& s) { return !s.halftonePattern.empty() || !s.halftoneStrokeMap.empty(); }},
    {"paper.grain_size", [](const Settings& s) { return s.paperGrain > 0; }},
    {"tone.darkest tone.highlight tone.bare_flats tone.contrast tone.brightness tone.cavity tone.material "
     "tone.indication "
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

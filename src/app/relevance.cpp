#include "app/relevance.hpp"

#include <algorithm>
#include <array>

#include "app/comparison.hpp"
#include "base/text.hpp"

namespace tamiss {
namespace {

/// The settings as one pane uses them.
struct Shown {
    const Settings& settings;
    Technique technique;
};

template <typename Subject>
struct Rule {
    std::string_view keys;  ///< Keys or whole groups, with spaces between.
    bool (*holds)(const Subject&);
};

template <Technique... techniques>
bool is(const Shown& s) {
    return ((s.technique == techniques) || ...);
}

/// The debug views show stages of TAMISS whatever the technique.
bool showsTamiss(const Shown& s) {
    return is<Technique::Tamiss>(s) || s.settings.debugView != DebugView::None;
}

bool hatches(const Shown& s) {
    return showsTamiss(s) || !is<Technique::Shaded>(s);
}

bool usesPen(const Shown& s) {
    return showsTamiss(s) || (hatches(s) && s.settings.outlineEnabled);
}

bool usesTam(const Shown& s) {
    return is<Technique::Tam>(s) || (showsTamiss(s) && s.settings.gatherSource == GatherSource::Tam);
}

bool usesSeeds(const Shown& s) {
    return is<Technique::Rptam>(s) || showsTamiss(s);
}

constexpr auto kTechniqueRules = std::to_array<Rule<Shown>>({
    {"svg", is<Technique::Tamiss>},
    {"hatch stroke outline", hatches},
    {"gather stroke.width_variation stroke.min_length stroke.overshoot stroke.gap stroke.bend stroke.jitter "
     "stroke.angle_jitter stroke.wave stroke.wavelength stroke.wave_shape",
     showsTamiss},
    {"stroke.pressure stroke.softness", usesPen},
    {"stroke.taper stroke.opacity stroke.texture stroke.brush",
     [](const Shown& s) { return usesPen(s) || usesSeeds(s); }},
    {"stroke.swell hatch.overlap hatch.angle4", usesSeeds},
    {"hatch.length hatch.length_variation hatch.rows",
     [](const Shown& s) { return !is<Technique::LineWidth>(s) || usesPen(s); }},
    {"tam", [](const Shown& s) { return usesTam(s) || is<Technique::StrokeMap>(s); }},
    {"tam.darkest", usesTam},
    {"tam.lighting", is<Technique::Tam>},
    {"halftone", is<Technique::StrokeMap, Technique::LineWidth>},
    {"halftone.pattern", is<Technique::LineWidth>},
    {"halftone.stroke_map", is<Technique::StrokeMap>},
});

constexpr auto kSwitchRules = std::to_array<Rule<Settings>>({
    {"camera.fov", [](const Settings& s) { return !s.cameraOrthographic; }},
    {"hatch.angle2", [](const Settings& s) { return s.hatchLayers >= 2; }},
    {"hatch.angle3", [](const Settings& s) { return s.hatchLayers >= 3; }},
    {"hatch.angle4", [](const Settings& s) { return s.hatchLayers >= 4; }},
    {"stroke.wavelength stroke.wave_shape", [](const Settings& s) { return s.strokeWave > 0; }},
    {"outline.width outline.crease_width outline.fold_width outline.shading outline.wobble",
     [](const Settings& s) { return s.outlineEnabled; }},
    {"light.shadow_resolution", [](const Settings& s) { return s.lightShadows || s.lightGround; }},
    {"halftone.image_scale",
     [](const Settings& s) { return !s.halftonePattern.empty() || !s.halftoneStrokeMap.empty(); }},
    {"paper.grain_size", [](const Settings& s) { return s.paperGrain > 0; }},
    {"tone.darkest", [](const Settings& s) { return !s.toneConstant || s.lightGround; }},
    {"tone.highlight tone.bare_flats tone.contrast tone.brightness tone.cavity tone.material tone.indication "
     "tone.indication_image light.shadows light.reflected",
     [](const Settings& s) { return !s.toneConstant; }},
    {"tone.indication_image", [](const Settings& s) { return s.toneIndication > 0; }},
    {"surface.feature_size", [](const Settings& s) { return s.surfaceMapping == Mapping::Auto; }},
    {"compare.split", [](const Settings& s) { return !s.compareTechniques.empty(); }},
    {"gather.spacing", [](const Settings& s) { return s.gatherMode == GatherMode::Sparse; }},
});

/// Rows that would only be in the way while they are switched off.
constexpr auto kHidingRules = std::to_array<Rule<Settings>>({
    {"svg.page svg.page_width svg.page_height svg.margin svg.pen_width",
     [](const Settings& s) { return s.svgMode == SvgMode::Plotter; }},
    {"svg.page_width svg.page_height", [](const Settings& s) { return s.svgPage == PageSize::Custom; }},
});

bool names(std::string_view keys, const Setting& setting) {
    while (!keys.empty()) {
        const std::string_view key = takePiece(keys, ' ');
        if (key == setting.key || key == setting.group()) return true;
    }
    return false;
}

bool allHold(const auto& rules, const Setting& setting, const auto& subject) {
    return std::ranges::all_of(
        rules, [&](const auto& rule) { return rule.holds(subject) || !names(rule.keys, setting); });
}

bool anyPane(const Settings& settings, const auto& test) {
    return std::ranges::any_of(layOutPanes(settings, {1, 1}), [&](const Pane& pane) {
        return test(Shown{settings, pane.technique});
    });
}

}  // namespace

Relevance relevanceOf(const Setting& setting, const Settings& settings, std::string_view model) {
    const bool isUsed =
        anyPane(settings, [&](const Shown& pane) { return allHold(kTechniqueRules, setting, pane); });
    if (!isUsed || !allHold(kHidingRules, setting, settings) ||
        (setting.group() == "knot" && model != "knot"))
        return Relevance::None;
    return allHold(kSwitchRules, setting, settings) ? Relevance::Active : Relevance::Dormant;
}

bool showsTam(const Settings& settings) {
    return anyPane(settings, usesTam);
}

}  // namespace tamiss

// Questions about the settings that several rows of table.inc ask.
#pragma once

#include "settings/part_rules.hpp"

namespace tamiss {

/// Whether an amount is above 0 on the model or on any part.
template <float Settings::*amount>
bool isUsed(const Settings& settings) {
    return holdsAnywhere(settings, [](const Settings& s) { return s.*amount > 0; });
}

inline bool needsCavities(const Settings& settings) {
    return isUsed<&Settings::toneCavity>(settings);
}

inline bool hasOutlines(const Settings& settings) {
    return holdsAnywhere(settings, [](const Settings& s) { return s.outlineEnabled; });
}

inline bool hasMaterialLines(const Settings& settings) {
    return hasOutlines(settings) && isUsed<&Settings::outlineMaterialWidth>(settings);
}

inline bool hasHiddenLines(const Settings& settings) {
    return holdsAnywhere(settings, [](const Settings& s) { return s.outlineHidden != HiddenLines::Off; });
}

inline bool tonesMaterials(const Settings& settings) {
    return isUsed<&Settings::toneMaterial>(settings);
}

inline bool inksSurfaceColors(const Settings& settings) {
    return isUsed<&Settings::inkFromMaterial>(settings);
}

inline bool hasHeightening(const Settings& settings) {
    return settings.technique == Technique::Tamiss && settings.gatherSource == GatherSource::Rptam &&
           isUsed<&Settings::inkHeightening>(settings);
}

inline bool hasWash(const Settings& settings) {
    return isUsed<&Settings::washAmount>(settings);
}

/// Anything is drawn in another colour than ink.color.
inline bool hasSeveralInks(const Settings& settings) {
    const auto hasOwnInk = [&](const Settings& s) {
        const bool inLayers = (s.inkColor2 && s.hatchLayers >= 2) || (s.inkColor3 && s.hatchLayers >= 3) ||
                              (s.inkColor4 && s.hatchLayers >= 4);
        return (inLayers && settings.technique == Technique::Tamiss) || (s.outlineColor && s.outlineEnabled);
    };
    const auto setsInk = [](const PartRule& rule) { return std::ranges::count(rule.keys, "ink.color") > 0; };
    return inksSurfaceColors(settings) || hasHeightening(settings) || holdsAnywhere(settings, hasOwnInk) ||
           std::ranges::any_of(settings.partRules, setsInk);
}

inline bool hasDots(const Settings& settings) {
    return settings.gatherSource == GatherSource::Rptam &&
           holdsAnywhere(settings, [](const Settings& s) { return s.hatchMarks == Marks::Dots; });
}

inline bool needsSurfaceColors(const Settings& settings) {
    return inksSurfaceColors(settings) || hasWash(settings) || isUsed<&Settings::toneChroma>(settings);
}

inline bool needsMaterials(const Settings& settings) {
    return tonesMaterials(settings) || hasMaterialLines(settings) || needsSurfaceColors(settings);
}

inline bool needsIndication(const Settings& settings) {
    return settings.toneIndication > 0;
}

/// The camera is placed by camera.position, and not by the file or by two angles.
inline bool hasFreeCamera(const Settings& settings) {
    return settings.cameraName.empty() && settings.cameraPosition;
}

inline bool hasOrbitCamera(const Settings& settings) {
    return settings.cameraName.empty() && !settings.cameraPosition;
}

inline bool hasSection(const Settings& settings) {
    return settings.sectionAxis != SectionAxis::Off;
}

// The rest take the technique apart from the settings, because a comparison shows several.

template <Technique wanted>
bool is(Technique technique, const Settings& /*settings*/) {
    return technique == wanted;
}

inline bool isHalftone(Technique technique, const Settings& /*settings*/) {
    return technique == Technique::StrokeMap || technique == Technique::LineWidth;
}

/// The debug views show stages of TAMISS whatever the technique.
inline bool showsTamiss(Technique technique, const Settings& settings) {
    return technique == Technique::Tamiss || settings.debugView != DebugView::None;
}

inline bool hatches(Technique technique, const Settings& settings) {
    return technique != Technique::Shaded || showsTamiss(technique, settings);
}

/// The debug views draw no outlines, but show the tone that has made way for them.
inline bool findsLines(const Settings& settings) {
    return hasOutlines(settings) && hatches(settings.technique, settings);
}

/// The pen draws curves: TAMISS's strokes, and the outlines of any technique.
inline bool usesPen(Technique technique, const Settings& settings) {
    return showsTamiss(technique, settings) || (hatches(technique, settings) && hasOutlines(settings));
}

/// Seeds are the procedural strokes of RPTAM.
inline bool usesSeeds(Technique technique, const Settings& settings) {
    return technique == Technique::Rptam || showsTamiss(technique, settings);
}

inline bool usesPenOrSeeds(Technique technique, const Settings& settings) {
    return usesPen(technique, settings) || usesSeeds(technique, settings);
}

/// The lines of the line-width technique have no ends.
inline bool hasStrokeEnds(Technique technique, const Settings& settings) {
    return technique == Technique::LineWidth ? usesPen(technique, settings) : hatches(technique, settings);
}

inline bool usesTam(Technique technique, const Settings& settings) {
    return technique == Technique::Tam ||
           (showsTamiss(technique, settings) && settings.gatherSource == GatherSource::Tam);
}

/// The TAM generator also places the strokes of the built-in stroke map.
inline bool generatesTam(Technique technique, const Settings& settings) {
    return technique == Technique::StrokeMap || usesTam(technique, settings);
}

}  // namespace tamiss

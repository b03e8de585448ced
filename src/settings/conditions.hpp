// Questions about the settings that several rows of table.inc ask.
#pragma once

#include "settings/settings.hpp"

namespace tamiss {

inline bool needsCavities(const Settings& settings) {
    return settings.toneCavity > 0;
}

inline bool needsMaterials(const Settings& settings) {
    return settings.toneMaterial > 0 || (settings.outlineEnabled && settings.outlineMaterialWidth > 0);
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
    return settings.outlineEnabled && hatches(settings.technique, settings);
}

/// The pen draws curves: TAMISS's strokes, and the outlines of any technique.
inline bool usesPen(Technique technique, const Settings& settings) {
    return showsTamiss(technique, settings) || (hatches(technique, settings) && settings.outlineEnabled);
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

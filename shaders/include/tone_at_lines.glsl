// How the tone answers to the outlines round a point.
#include "line_field.glsl"

// The share of the tone, and of the cavities, that a district full of detail takes away. Its lines say it
// all.
const float kBusyLightening = 0.06;
const float kBusyOpenness = 0.6;
// In pixels of depth: from level with the nearby edges to clearly behind them.
const vec2 kBehindEdge = vec2(10.0, 40.0);
// Hertzmann and Zorin's (2000) undercuts and Mach bands: tone added behind an edge, and the share of it that
// is taken away in front.
const float kUndercut = 0.34;
const float kMachBand = 0.35;

struct NearbyLines {
    float busyness;
    float ink;
    float behindEdge;  // both from 0 to 1
    float beforeEdge;
};

NearbyLines linesNear(vec3 position) {
    if (!kWithLineField) return NearbyLines(0.0, 0.0, 0.0, 0.0);
    vec3 place = placeFromClip(frame.clipFromWorld * vec4(position, 1.0));
    vec4 field = fieldAt(lineField, place.xy);
    float crowding = crowdingOf(field);
    float edges = min(field.z / kLoneLine, 1.0);
    float behind = (place.z - field.w / max(field.z, 1e-9)) * frame.pixelsPerDepth;
    float isBehind = smoothstep(kBehindEdge.x, kBehindEdge.y, behind);
    // Thinning leaves about this much of the lines' ink.
    float ink =
        min(fieldAt(fineLineField, place.xy).y * mix(0.8, 0.4, crowding * settings.outlineThinning), 0.25);
    return NearbyLines(settings.toneAdaptive * busynessAt(place.xy), settings.toneAdaptive * ink,
                       settings.toneSeparation * edges * isBehind,
                       settings.toneSeparation * edges * (1.0 - isBehind));
}

// `darkness` is the tone as dark ink would have it.
float separated(float darkness, NearbyLines lines) {
    darkness -= max(darkness, 0.0) * kMachBand * lines.beforeEdge;
    return darkness + kUndercut * lines.behindEdge * (1.0 - max(darkness, 0.0));
}

// Lines are tone too, so hatching makes up only the rest (Winkenbach and Salesin 1994).
float leftForHatching(float tone, NearbyLines lines) {
    tone -= max(tone, 0.0) * kBusyLightening * lines.busyness;
    // Lit details stand out only if they are bare.
    tone = mix(tone, min(tone, 2.0 * (tone - 0.17)), lines.busyness);
    // In the lightest tones it takes no more than a share, or every line would have a bare band beside it.
    return max((tone - lines.ink) / (1.0 - lines.ink), min(tone, 0.4 * tone));
}

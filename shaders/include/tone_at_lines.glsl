// How the tone answers to the outlines round a point.
#include "line_field.glsl"

// The share of the tone, and of the cavities, that a district full of detail takes away. Its lines say it
// all.
const float kBusyLightening = 0.09;
const float kBusyOpenness = 0.6;
// In pixels of depth: from level with the nearby edges to clearly behind them.
const vec2 kBehindEdge = vec2(10.0, 40.0);
// Hertzmann and Zorin's (2000) undercuts and Mach bands: the share of the way to the deepest tone that is
// gone behind an edge, and the share of the tone that is taken away in front.
const float kUndercut = 0.5;
const float kDeepestUndercut = 1.04;  // times tone.darkest
const float kMachBand = 0.35;

// As shares of tone.darkest. Broad darks level off between the first two, and only undercuts go deeper.
const vec2 kShoulder = vec2(0.58, 0.872);
// The most that hatching takes right beside a line, which would drown in more.
const float kDarkestBesideLine = 0.39;

struct NearbyLines {
    float busyness;
    float ink;
    float nearness;  // this and the next two from 0 to 1
    float behindEdge;
    float beforeEdge;
};

// The line fields round a pixel.
struct LineFields {
    vec2 pixel;
    mat3x4 fine;
    mat3x4 middling;
    float busyness;
};

LineFields lineFieldsAt(vec3 position) {
    vec2 pixel = placeFromClip(frame.clipFromWorld * vec4(position, 1.0)).xy;
    return LineFields(pixel, fieldAround(fineLineField, pixel), fieldAround(lineField, pixel),
                      busynessAt(pixel));
}

NearbyLines linesNear(vec3 position, float hollowness, LineFields fields) {
    if (!kWithLineField) return NearbyLines(0.0, 0.0, 0.0, 0.0, 0.0);
    vec3 place = placeFromClip(frame.clipFromWorld * vec4(position, 1.0));
    vec4 field = max(fields.middling * vec3(1.0, place.xy - fields.pixel), 0.0);
    vec4 fine = max(fields.fine * vec3(1.0, place.xy - fields.pixel), 0.0);
    float crowding = crowdingOf(field);
    float edges = min(field.z / kLoneLine, 1.0);
    float rootDepth = field.w / max(field.z, 1e-9);
    float behind = (place.z + rootDepth * rootDepth) / depthPerPixelAt(place.z);
    float isBehind = smoothstep(kBehindEdge.x, kBehindEdge.y, behind);
    // Thinning leaves about this much of the lines' ink.
    float ink =
        min(fine.y * mix(0.8, 0.5, crowding * look.outlineThinning), 0.4);
    // Light lines mark edges in the shade too, and so are no substitute for light.
    ink *= sqrt(look.strokeOpacity) * (1.0 - 0.7 * frame.inkIsLight);
    float busyness = fields.busyness * fields.busyness;
    // A hollow in a plain form, such as a nostril, is an accent. It keeps its dark right up to its lines.
    float yielding =
        look.toneAdaptive * (1.0 - 0.62 * smoothstep(0.12, 0.5, hollowness) * (1.0 - busyness));
    float nearness = smoothstep(0.1, 0.8, fine.x * float(kLineCell)) * mix(0.7, 1.0, busyness);
    return NearbyLines(look.toneAdaptive * busyness, yielding * ink, yielding * nearness,
                       look.toneSeparation * edges * isBehind,
                       look.toneSeparation * edges * (1.0 - isBehind));
}

// `darkness` is the tone as dark ink would have it.
float separated(float darkness, NearbyLines lines) {
    if (kWithLineField) {
        vec2 shoulder = kShoulder * look.toneDarkest;
        float room = shoulder.y - shoulder.x + 1e-4;
        float levelled = shoulder.x + room * tanh(clamp(1.75 * (darkness - shoulder.x) / room, 0.0, 8.0));
        if (darkness > shoulder.x) darkness = mix(darkness, levelled, look.toneAdaptive);
    }
    darkness -= max(darkness, 0.0) * kMachBand * lines.beforeEdge;
    return darkness + kUndercut * (1.0 - 0.4 * lines.busyness) * lines.behindEdge *
                          max(kDeepestUndercut * look.toneDarkest - max(darkness, 0.0), 0.0);
}

// Lines are tone too, so hatching makes up only the rest (Winkenbach and Salesin 1994).
float leftForHatching(float tone, NearbyLines lines) {
    tone -= max(tone, 0.0) * kBusyLightening * lines.busyness;
    // Lit details stand out only if they are bare.
    tone = mix(tone, min(tone, 2.0 * (tone - 0.17)), lines.busyness * (1.0 - frame.inkIsLight));
    // In the lightest tones it takes no more than a share, or every line would have a bare band beside it.
    tone = max((tone - lines.ink) / (1.0 - lines.ink), min(tone, 0.4 * tone));
    // One side is enough, and that is the near one. Among much detail, the far side of one line is
    // the near side of the next.
    float excess = max(tone - kDarkestBesideLine * look.toneDarkest, 0.0);
    return tone - excess * lines.nearness * (1.0 - lines.behindEdge * (1.0 - 0.4 * lines.busyness));
}

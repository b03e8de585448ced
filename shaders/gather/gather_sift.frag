// Takes more samples out of the mask: those that can have no strokes, or else all but the cluttered ones.
#include "gather/samples.glsl"

uniform bool keepsOnlyClutter;

void main() {
    vec4 tones = texture(sampleTones, gl_FragCoord.xy);
    float change = abs(tones.y - tones.x) + abs(tones.z - tones.x);
    // A layer that starts between this sample and the next already counts here.
    bool mayHaveStrokes = kWithHeightening || tones.x + float(spacing) * change / kProbe > 0.0;
    gl_FragDepth = tones.w > 0.0 || (mayHaveStrokes && !keepsOnlyClutter) ? 0.0 : 1.0;
}

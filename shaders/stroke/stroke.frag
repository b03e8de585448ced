// Inks a stroke: tapered, antialiased and textured by the brush.
#include "bow.glsl"
#include "brush.glsl"
#include "stroke/gesture.glsl"

layout(location = 0) noperspective in vec4 alongAcrossTauRung;
layout(location = 1) flat in vec4 packedGesture;
layout(location = 2) flat in uvec3 widthShares;
layout(location = 3) flat in vec4 peakOpacityBow;

layout(location = 0) out float density;

void main() {
    Gesture gesture = unpackGesture(packedGesture);
    float along = alongAcrossTauRung.x;
    vec2 swing = swingAt(gesture, along);
    float centre = offsetAt(peakOpacityBow.zw, fract(alongAcrossTauRung.w)) + swing.x;
    float across = (alongAcrossTauRung.y - centre) * inversesqrt(1.0 + swing.y * swing.y);
    float width = peakOpacityBow.x * shareAt(widthShares, alongAcrossTauRung.z) * widthAt(gesture, along);
    const float pixelsPerRepeat = 256.0;
    vec2 onStreaks = gesture.chance + vec2((along - gesture.middle) / pixelsPerRepeat, 0.0);
    density =
        densityFromCover(peakOpacityBow.y * brushCover(across, width, onStreaks, along / gesture.total));
}

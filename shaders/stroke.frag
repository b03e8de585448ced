// Inks a stroke: tapered, antialiased and textured by the brush.
#include "brush.glsl"
#include "gesture.glsl"

layout(location = 0) noperspective in vec3 alongAcrossTau;
layout(location = 1) flat in vec4 packedGesture;
layout(location = 2) flat in uvec3 widthShares;
layout(location = 3) flat in vec2 peakAndOpacity;

layout(location = 0) out float density;

void main() {
    Gesture gesture = Gesture(packedGesture.x, packedGesture.y, packedGesture.zw);
    float along = alongAcrossTau.x;
    vec2 swing = swingAt(gesture, along);
    float across = (alongAcrossTau.y - swing.x) * inversesqrt(1.0 + swing.y * swing.y);
    float width = peakAndOpacity.x * shareAt(widthShares, alongAcrossTau.z) * widthAt(gesture, along);
    vec2 onStreaks = gesture.chance + vec2((along - gesture.middle) / 256.0, 0.0);
    density = densityFromCover(peakAndOpacity.y * brushCover(across, width, onStreaks, along / gesture.total));
}

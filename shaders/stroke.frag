// Inks a stroke: tapered, antialiased and textured by the brush.
#include "brush.glsl"
#include "gesture.glsl"

layout(location = 0) noperspective in vec4 alongAcrossWidthOpacity;
layout(location = 1) flat in vec4 packedGesture;

layout(location = 0) out float density;

void main() {
    Gesture gesture = Gesture(packedGesture.x, packedGesture.y, packedGesture.zw);
    float along = alongAcrossWidthOpacity.x;
    vec2 swing = swingAt(gesture, along);
    float across = (alongAcrossWidthOpacity.y - swing.x) * inversesqrt(1.0 + swing.y * swing.y);
    float width = alongAcrossWidthOpacity.z * widthAt(gesture, along);
    vec2 onStreaks = gesture.chance + vec2((along - gesture.middle) / 256.0, 0.0);
    density = densityFromCover(alongAcrossWidthOpacity.w * brushCover(across, width, onStreaks, along / gesture.total));
}

// Inks a stroke: tapered, antialiased and textured by the brush.
#include "bow.glsl"
#include "brush.glsl"
#include "stroke/gesture.glsl"

layout(location = 0) noperspective in vec4 alongAcrossTauRung;
layout(location = 1) flat in vec4 packedGesture;
layout(location = 2) flat in uvec3 widthShares;
layout(location = 3) flat in vec4 peakOpacityBow;
layout(location = 4) flat in uint nib;

layout(location = 0) out vec4 ink;

float strokeCover(Gesture gesture) {
    float along = alongAcrossTauRung.x;
    vec2 swing = swingAt(gesture, along);
    float centre = offsetAt(peakOpacityBow.zw, fract(alongAcrossTauRung.w)) + swing.x;
    float across = (alongAcrossTauRung.y - centre) * inversesqrt(1.0 + swing.y * swing.y);
    float width = peakOpacityBow.x * shareAt(widthShares, alongAcrossTauRung.z) * widthAt(gesture, along);
    const float pixelsPerRepeat = 256.0;
    vec2 onStreaks = gesture.chance + vec2((along - gesture.middle) / pixelsPerRepeat, 0.0);
    return brushCover(across, width, onStreaks, along / gesture.total);
}

void main() {
    takeLook(lookOfNib(nib));
    Gesture gesture = unpackGesture(packedGesture);
    float fromMiddle = length(alongAcrossTauRung.xy - vec2(0.5 * gesture.total, 0.0));
    float cover = isDot(gesture)
                      ? brushOpacity() * dotCover(fromMiddle * frame.scale, peakOpacityBow.x * frame.scale)
                      : strokeCover(gesture);
    ink = inkFromCover(peakOpacityBow.y * cover, colorOfNib(nib));
}

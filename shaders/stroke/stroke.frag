// Inks a stroke: tapered, antialiased and textured by the brush.
#include "bow.glsl"
#include "brush.glsl"
#include "stroke/gesture.glsl"

// Along is from the segment's centre.
layout(location = 0) noperspective in vec4 alongAcrossKnotRung;
layout(location = 1) flat in uvec4 widthSharesAndBow;
layout(location = 2) flat in vec4 peakOpacityTaper;
layout(location = 3) flat in vec4 packedGesture;
layout(location = 4) flat in uint nib;

layout(location = 0) out vec4 ink;

float strokeCover(Gesture gesture) {
    float along = alongAcrossKnotRung.x + 0.5 * gesture.total;
    vec2 swing = swingAt(gesture, along);
    float centre = offsetAt(unpackHalf2x16(widthSharesAndBow.w), fract(alongAcrossKnotRung.w)) + swing.x;
    float across = (alongAcrossKnotRung.y - centre) * inversesqrt(1.0 + swing.y * swing.y);
    float width = peakOpacityTaper.x * shareAt(widthSharesAndBow.xyz, alongAcrossKnotRung.z) *
                  narrowing(peakOpacityTaper.zw, alongAcrossKnotRung.x);
    const float pixelsPerRepeat = 256.0;
    vec2 onStreaks = gesture.chance + vec2((along - gesture.middle) / pixelsPerRepeat, 0.0);
    return brushCover(across, width, onStreaks, along / gesture.total);
}

void main() {
    takeLook(lookOfNib(nib));
    Gesture gesture = unpackGesture(packedGesture);
    float fromCentre = length(alongAcrossKnotRung.xy);
    float cover = isDot(gesture)
                      ? brushOpacity() * dotCover(fromCentre * frame.scale, peakOpacityTaper.x * frame.scale)
                      : strokeCover(gesture);
    ink = inkFromCover(peakOpacityTaper.y * cover, colorOfNib(nib));
}

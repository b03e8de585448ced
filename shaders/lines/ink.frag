// Inks a piece of an outline with the brush of the hatching.
#include "brush.glsl"
#include "fragment.glsl"

layout(location = 0) noperspective in vec2 alongAndAcross;
layout(location = 1) flat in vec4 widthsAndStreaks;
layout(location = 2) flat in vec2 lengthAndOpacity;
layout(location = 3) flat in uint nib;

layout(location = 0) out vec4 ink;

void main() {
    takeLook(lookOfNib(nib));
    float along = clamp(alongAndAcross.x, 0.0, lengthAndOpacity.x);
    // Pieces run either way, so the brush's texture is laid alike on both sides.
    float across = length(alongAndAcross - vec2(along, 0.0));
    vec2 widthAndStreak = mix(widthsAndStreaks.xz, widthsAndStreaks.yw, along / (lengthAndOpacity.x + 1e-9));
    float cover = brushCover(across, widthAndStreak.x, vec2(widthAndStreak.y, 0.0), 0.5 + widthAndStreak.y);
    ink = inkFromCover(lengthAndOpacity.y * cover, colorOfNib(nib));
}

// How ink lies across a stroke. Hatching and outlines share it.
#include "frame.glsl"
#include "ink.glsl"

// The built-in streaks, or the user's image of a stroke; 1 is bare paper.
uniform sampler2D brush;

// That of the image, in stroke widths, chosen so that it lays as much ink as a plain pen.
uniform float brushHeight;

// `onStreaks` and `onImage` are the places along the stroke in those two textures; onStreaks.y picks the
// streaks.
float brushCover(float across, float width, vec2 onStreaks, float onImage) {
    float cover = lineCover(across * frame.scale, width * frame.scale);
    if (kWithSoftness) {
        // A tent of twice the width, which holds the same ink.
        float reach = max(width, 1.0 / frame.scale);
        cover = mix(cover, width / reach * max(1.0 - abs(across) / reach, 0.0), look.strokeSoftness);
    }
    if (kWithBrushTexture) {
        // Read a little blurred, since streaks finer than a pixel would sparkle.
        const float pixelsPerRepeat = 24.0;
        float gaps = textureLod(brush, onStreaks + vec2(0.0, across / pixelsPerRepeat),
                                max(2.0 - log2(frame.scale), 0.0))
                         .r;
        cover *= 1.0 - look.strokeTexture * gaps;
    }
    if (kWithBrushImage) {
        float height = brushHeight * max(width, 1e-3);
        float level = log2(float(textureSize(brush, 0).y) / (height * frame.scale));
        float inked = 1.0 - textureLod(brush, vec2(onImage, 0.5 + across / height), level).r;
        cover = inked * lineCover(across * frame.scale, height * frame.scale);
    }
    return cover;
}

// How far to each side of its centre line a stroke of this width leaves ink.
float brushReach(float width) {
    float spread = kWithBrushImage ? brushHeight : kWithSoftness ? 2.0 : 1.0;
    return 0.5 * (width * spread + (kWithSoftness ? 2.0 : 1.0) / frame.scale);
}

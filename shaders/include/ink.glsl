// Ink is summed as optical density in a 16-bit target. Whole steps add up exactly, so the picture does not
// depend on the order of the strokes, which is arbitrary.
#include "frame.glsl"

const float kDensityRange = 8.0;

float densityFromCover(float cover) {
    // Full cover would be infinite; 0.9995 rounds to the ink's own colour.
    return round(-log(1.0 - min(cover, 0.9995)) * (65535.0 / kDensityRange)) / 65535.0;
}

float coverFromDensity(float density) {
    return 1.0 - exp(-kDensityRange * density);
}

// The share of a pixel that a line covers: a box filter, which keeps the line's total ink at any width.
float lineCover(float offset, float width) {
    return max(0.0, min(offset + 0.5, 0.5 * width) - max(offset - 0.5, -0.5 * width));
}

// The width at `along` on a stroke of length `total` that narrows to both ends, with a mean of 1.
float taperProfile(float along, float total, float taper) {
    taper = clamp(taper, 1e-3, 0.5 * total + 1e-3);
    float outwards = clamp(1.0 - min(along, total - along) / taper, 0.0, 1.0);
    return (1.0 - outwards * outwards) / (1.0 - min(taper / total, 0.5) * (2.0 / 3.0));
}

// The share of a plain pen's ink that the brush's texture lets through.
float brushOpacity() {
    return kWithBrushTexture ? 1.0 - 0.5 * settings.strokeTexture : 1.0;
}

// The width of solid ink that one stroke is worth. Fainter strokes are drawn in greater number.
float solidWidth() {
    return settings.strokeWidth * settings.strokeOpacity * brushOpacity();
}

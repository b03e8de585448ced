// Ink is summed as optical density in a 16-bit target. Whole steps add up exactly, so the picture does not
// depend on the order of the strokes, which is arbitrary.
#include "frame.glsl"

// One ink may fill its range. Several must not, or the sum would lose their proportions.
const float kDensityRange = kWithInks ? 64.0 : 8.0;
// Inks mix by their absorbance, which would be infinite for black without this floor.
const float kBlackest = 0.06;

// x: the density; with several inks, yzw: that times the colour's absorbance, from 0 to 1.
vec4 inkFromCover(float cover, vec3 color) {
    // Full cover would be infinite; 0.9995 rounds to the ink's own colour.
    float steps = round(-log(1.0 - min(cover, 0.9995)) * (65535.0 / kDensityRange));
    vec3 absorbance = kWithInks ? log(mix(vec3(kBlackest), vec3(1.0), color)) / log(kBlackest) : vec3(0.0);
    return vec4(steps, round(steps * absorbance)) * (1.0 / 65535.0);
}

vec3 mixedColorOf(vec4 sums) {
    return (pow(vec3(kBlackest), min(sums.yzw / sums.x, 1.0)) - kBlackest) / (1.0 - kBlackest);
}

float coverFromDensity(float density) {
    return 1.0 - exp(-kDensityRange * density);
}

// The share of a pixel that a line covers: a box filter, which keeps the line's total ink at any width.
float lineCover(float offset, float width) {
    return max(0.0, min(offset + 0.5, 0.5 * width) - max(offset - 0.5, -0.5 * width));
}

// The same for a dot. One that is smaller than a pixel is drawn larger and fainter.
float dotCover(float offset, float width) {
    float squared = 0.25 * width * width;
    float drawn = max(squared, 0.5);
    // The soft rim adds a twelfth to the squared radius.
    return squared / drawn * clamp(sqrt(drawn - 1.0 / 12.0) + 0.5 - offset, 0.0, 1.0);
}

bool stipples() {
    return kWithDots && look.hatchMarks == kHatchMarksDots;
}

// How a stroke narrows to both ends.
struct Taper {
    vec2 slopeAndOffset;  // from the pixels to its centre, to how far a place is into the taper
    float swell;          // makes up for the ink that the ends lack
};

Taper taperOf(float total, float taper) {
    taper = clamp(taper, 1e-3, 0.5 * total + 1e-3);
    return Taper(vec2(1.0, taper - 0.5 * total) / taper, 1.0 / (1.0 - min(taper / total, 0.5) * (2.0 / 3.0)));
}

// The share of the swollen width that is left.
float narrowing(vec2 slopeAndOffset, float fromCentre) {
    float outwards = clamp(abs(fromCentre) * slopeAndOffset.x + slopeAndOffset.y, 0.0, 1.0);
    return 1.0 - outwards * outwards;
}

// A factor with a mean of 1.
float widthAt(Taper taper, float fromCentre) {
    return taper.swell * narrowing(taper.slopeAndOffset, fromCentre);
}

// The share of a plain pen's ink that the brush's texture lets through.
float brushOpacity() {
    return kWithBrushTexture ? 1.0 - 0.5 * look.strokeTexture : 1.0;
}

// The width of solid ink that one stroke is worth. Fainter strokes are drawn in greater number.
float solidWidth() {
    return look.strokeWidth * look.strokeOpacity * brushOpacity();
}

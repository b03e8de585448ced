// Gathers the strokes that run across clutter. Space is cut into blocks of about a stroke's length, and the
// chart of each is a card that faces the camera. It is pinned to the block's middle, so its strokes move with
// what they cover.
#include "gather/clutter.glsl"
#include "gather/marks.glsl"

// In pixels: the side of a block just before it is halved.
const float kLargestBlock = 160.0;
// In levels: how gradually it then hands over to its parts.
const float kBlockBlend = 0.15;
// The first layer rises to the right, and so is not taken for the uprights and sills of a building.
const vec2 kSlant = vec2(0.6, 0.8);
// In blocks. Models are built round the origin, and a flat thing that lay between two blocks would have the
// broken strokes of both.
const vec3 kBlockShift = vec3(0.38, 0.43, 0.46);

// Of the clutter round the sample. Those of one small face would flicker.
struct Means {
    vec3 tone;  // and its change from pixel to pixel
    vec3 position;
};

// What lies further than `reach` from the sample's own position does not draw it away.
Means meansAround(vec3 position, float reach) {
    vec3 weights = vec3(0.0), tones = vec3(0.0), drift = vec3(0.0);
    // With a count that is not constant it stays a loop, which a software driver can skip.
    int taps = reach > 0.0 ? 9 : 0;
    for (int i = 0; i < taps; ++i) {
        ivec2 offset = ivec2(i % 3, i / 3) - 1;
        vec2 toneAndClutter = texture(sampleTones, gl_FragCoord.xy + vec2(offset)).xw;
        if (toneAndClutter.y == 0.0) continue;
        vec3 weight = toneAndClutter.y * float((2 - abs(offset.x)) * (2 - abs(offset.y))) * vec3(1.0, offset);
        weights += weight;
        tones += weight * toneAndClutter.x;
        vec3 away = positionAt(pixelOfCell(ivec2(gl_FragCoord.xy) + offset)) - position;
        if (length(away) < reach) drift += weight.x * away;
    }
    float mean = tones.x / weights.x;
    // The offsets have a variance of a half.
    return Means(vec3(mean, 2.0 * (tones.yz - mean * weights.yz) / (weights.x * float(spacing))),
                 position + drift / weights.x);
}

void gatherBlock(vec3 position, int level, vec3 tone, float weight) {
    ivec3 block = ivec3(floor(ldexp(position, ivec3(-level)) + kBlockShift));
    vec4 pin = frame.clipFromWorld * vec4(ldexp(vec3(block) + 0.5 - kBlockShift, ivec3(level)), 1.0);
    float pixelsPerUnit = frame.pixelsPerUnit / pin.w;
    mat2 uvFromPixel = layerFromUv(kSlant) / pixelsPerUnit;
    here.chart = kClutterChart | hash(uvec3(block) + hash(uint(level))) % kFlatChart;

    vec3 metric = vec3(1.0, 0.0, 1.0) * pixelsPerUnit * pixelsPerUnit;
    gatherMarks(
        uvFromPixel * (here.pixel - 0.5 * frame.size * (pin.xy / pin.w + 1.0)) + random4(here.chart).xy,
        uvFromPixel, budgetFor(metric, metric, tone.x, weight, 0u),
        budgetFor(metric, metric, tone.x + kProbe * tone.y, weight, 0u),
        budgetFor(metric, metric, tone.x + kProbe * tone.z, weight, 0u));
}

void main() {
    float clutter = texture(sampleTones, gl_FragCoord.xy).w;
    if (clutter == 0.0) return;

    vec2 pixel = pixelOfSample();
    vec3 position = positionAt(pixel);
    uvec2 seen = seenAt(pixel);
    SurfaceTriangle triangle = fetchTriangle(seen.x, fetchInstance(seen.y));
    dressFor(triangle, barycentricsAt(triangle, pixel).weights);
    // Among small faces a stroke would be cut to crumbs by every change of material.
    dress.seam = dress.lookNumber;
    choosePen(pixel, 0u);
    here = Sample(pixel, depthAt(pixel), vec2(0.0), 1.0, 0.0, 0.0, kAcrossClutter, 0u);
    // In a small or very wide picture the blocks shrink, or a pin could lie behind the camera.
    float w = (frame.clipFromWorld * vec4(position, 1.0)).w;
    float level = log2(w * min(kLargestBlock / frame.pixelsPerUnit, 0.25 / max(frame.eye.w, 1e-9)));
    Means means = meansAround(position, 0.5 * exp2(level));
    float coarser = min(fract(level) / kBlockBlend, 1.0);
    int finer = 0;
    do {
        gatherBlock(means.position, int(floor(level)) - finer, means.tone,
                    clutter * (finer == 0 ? coarser : 1.0 - coarser));
    } while (++finer < (coarser < 1.0 ? 2 : 1));
}

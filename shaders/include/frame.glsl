// What is the same for every pass of a frame. render/frame.cpp fills it.
// Pixels are those of the picture before --scale, counted from its bottom-left corner.
#include "constants.glsl"
#include "features.glsl"
#include "settings.glsl"

layout(std140) uniform Frame {
    mat4 clipFromWorld;
    mat4 worldFromClip;
    mat4 lightFromWorld;      // the unit sphere, as the light sees it, into the unit cube
    vec4 layerDirections[4];  // xy: the unit vector in uv that a layer's strokes run along
    vec4 eye;  // homogeneous: w is 0 in a parallel projection
    vec3 towardsLight;
    float pixelsPerDepth;  // turns a difference in the depth buffer into pixels
    vec2 size;
    float scale;
    float transparent;
    float pixelsPerUnit;  // where clip space has w = 1
    float inkIsLight;     // 1 when it is lighter than the paper
    vec2 lightOnScreen;
    vec4 towardsFill;
    vec4 shadowFit;  // the shadow map's middle in the light's space, and its magnification
    vec4 footprint;  // of the model on the ground: the middle (x, z) and the half extent
} frame;

// Not of unit length.
vec3 towardsEye(vec3 position) {
    return frame.eye.xyz - frame.eye.w * position;
}

vec4 clipFromPixel(vec2 pixel) {
    return vec4(2.0 * pixel / frame.size - 1.0, 0.0, 1.0);
}

// `place` is a pixel and a value of the depth buffer.
vec3 worldFromPlace(vec3 place) {
    vec4 world = frame.worldFromClip * vec4(2.0 * place / vec3(frame.size, 1.0) - 1.0, 1.0);
    return world.xyz / world.w;
}

vec3 placeFromClip(vec4 clip) {
    return (0.5 * clip.xyz / clip.w + 0.5) * vec3(frame.size, 1.0);
}

// How far a point moves in the picture when it takes each of two small steps in the world.
mat2 pixelsPerStep(vec3 position, vec3 first, vec3 second) {
    mat3x4 clip = frame.clipFromWorld * mat3x4(vec4(first, 0.0), vec4(second, 0.0), vec4(position, 1.0));
    vec2 pixelsPerClip = 0.5 * frame.size / clip[2].w;
    vec2 onScreen = clip[2].xy / clip[2].w;
    return mat2((clip[0].xy - onScreen * clip[0].w) * pixelsPerClip,
                (clip[1].xy - onScreen * clip[1].w) * pixelsPerClip);
}

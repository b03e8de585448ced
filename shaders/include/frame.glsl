// What is the same for every pass of a frame. render/frame.cpp fills it.
// Pixels are those of the picture before --scale, counted from its bottom-left corner.
#include "constants.glsl"
#include "features.glsl"
#include "settings.glsl"

layout(std140) uniform Frame {
    mat4 clipFromWorld;
    mat4 worldFromClip;
    mat4 lightFromWorld;      // into the clip space of a shadow map that is not yet fitted
    vec4 layerDirections[4];  // xy: the unit vector in uv that a layer's strokes run along
    vec4 eye;  // homogeneous: w is 0 in a parallel projection
    vec3 towardsLight;
    float shadowStrength;
    vec2 size;
    float scale;
    float transparent;
    float pixelsPerUnit;  // where clip space has w = 1
    float inkIsLight;     // 1 when it is lighter than the paper
    vec2 lightOnScreen;
    vec3 towardsFill;
    float indoors;  // from 0 to 1
    vec4 shadowFits[kMostCascades];  // each one's middle in the light's space, and its magnification
    vec4 footprint;     // of the model on the ground: the middle (x, z) and the half extent
    vec4 shadowSource;  // homogeneous: w is 0 for the sun and 1 for a lamp
    vec4 section;       // what is in front of this plane is cut away
    vec4 haze;          // a plane that gives 0 at the nearest of the model and 1 at the farthest
    vec2 depthPerPixel;
    float orbits;  // 1 for the camera that circles the model, and 0 for the others
    float immersion;  // from 0 outside the model to 1 indoors or among its parts
} frame;

// Of a colour that may be "auto".
bool isAuto(vec3 color) {
    return color.b < 0.0;
}

// A depth is the depth buffer's value with its sign turned. So it grows with distance, from -1 to 0 at the
// far plane, and a float resolves it as well at the horizon as at the eye.
float depthPerPixelAt(float depth) {
    return frame.depthPerPixel.x - frame.depthPerPixel.y * depth;
}

// How far rounding may have moved a depth, which shows under great zoom.
float roundingOf(float depth) {
    return -2e-6 * depth;
}

float pixelsPerUnitAt(vec3 position) {
    return frame.pixelsPerUnit / max((frame.clipFromWorld * vec4(position, 1.0)).w, 1e-9);
}

// The share of the ink that distance takes away.
float hazeAt(vec3 position) {
    float far = clamp(dot(frame.haze, vec4(position, 1.0)), 0.0, 1.0);
    return kWithHaze ? settings.toneHaze * far * (2.0 - far) : 0.0;
}

// Not of unit length.
vec3 towardsEye(vec3 position) {
    return frame.eye.xyz - frame.eye.w * position;
}

vec4 clipFromPixel(vec2 pixel) {
    return vec4(2.0 * pixel / frame.size - 1.0, 0.0, 1.0);
}

// `place` is a pixel and a depth.
vec3 worldFromPlace(vec3 place) {
    vec4 world = frame.worldFromClip * vec4(2.0 * place.xy / frame.size - 1.0, -place.z, 1.0);
    return world.xyz / world.w;
}

vec3 placeFromClip(vec4 clip) {
    return vec3((0.5 * clip.xy / clip.w + 0.5) * frame.size, -clip.z / clip.w);
}

// How far a point moves in the picture when it takes each of two small steps in the world.
mat2 pixelsPerStep(vec3 position, vec3 first, vec3 second) {
    mat3x4 clip = frame.clipFromWorld * mat3x4(vec4(first, 0.0), vec4(second, 0.0), vec4(position, 1.0));
    vec2 pixelsPerClip = 0.5 * frame.size / clip[2].w;
    vec2 onScreen = clip[2].xy / clip[2].w;
    return mat2((clip[0].xy - onScreen * clip[0].w) * pixelsPerClip,
                (clip[1].xy - onScreen * clip[1].w) * pixelsPerClip);
}

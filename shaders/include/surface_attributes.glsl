// The vertex attributes of every pass that draws the model.
#include "frame.glsl"
#include "hash.glsl"
#include "instance.glsl"
#include "member.glsl"
#include "surface_point.glsl"

layout(location = 0) in vec4 positionAndWeight;
layout(location = 1) in vec4 normalAndCavity;
layout(location = 2) in vec4 alongUAndU;
layout(location = 3) in vec4 alongVAndV;
layout(location = 4) in uvec4 chartRegionFlags;  // and the source
layout(location = 5) in mat3x4 instanceRows;
layout(location = 8) in uvec4 instanceNumbers;
layout(location = 9) in mat2x4 mapUvs;
layout(location = 11) in uvec4 maps;
layout(location = 12) in uvec4 restOfPaint;

Instance drawnInstance() {
    return makeInstance(instanceRows, instanceNumbers);
}

uint drawnMember() {
    return drawnInstance().firstMember + chartRegionFlags.w;
}

// Its normal is that of the front face.
SurfacePoint vertexPoint() {
    Instance instance = drawnInstance();
    mat4 paint = makePaint(mapUvs[0], mapUvs[1], restOfPaint);
    return SurfacePoint(worldPosition(instance, positionAndWeight.xyz),
                        worldNormal(instance, normalAndCavity.xyz), normalAndCavity.w,
                        vec2(alongUAndU.w, alongVAndV.w), worldVector(instance, alongUAndU.xyz),
                        worldVector(instance, alongVAndV.xyz), positionAndWeight.w, paint,
                        scaledMaps(maps, mat3(instance.rows)), chartRegionFlags.z);
}

// For gl_ClipDistance: negative where a section has cut the model away.
float keptBySection(vec3 world) {
    return (chartRegionFlags.z & (kOnGround | kOnCap)) != 0u ? 1.0 : -dot(frame.section, vec4(world, 1.0));
}

// Buildings are full of faces that overlap in one plane. Each region is moved in depth by its own fraction of
// a pixel, so that one of them wins everywhere. Caps come forward, and those of small parts furthest.
vec4 clipPosition(vec3 world) {
    float share = isCap(chartRegionFlags.z)
                      ? -0.8 * float(chartRegionFlags.y) / float(1 << kRegionBits)
                      : float(hash(regionTag(drawnInstance(), chartRegionFlags.y)) >> 8) / 16777216.0;
    vec4 clip = frame.clipFromWorld * vec4(world, 1.0);
    // This is linear in clip space, so a triangle that reaches behind the eye stays flat. The rounding keeps
    // the offsets apart in a depth buffer whose precision has run out under zoom.
    clip.z -= share * (1.2 * dot(frame.depthPerPixel, clip.wz) + 6.0 * roundingOf(-clip.z));
    return clip;
}

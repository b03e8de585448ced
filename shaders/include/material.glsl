// What a model's materials add to its tone.
#include "frame.glsl"
#include "surface_point.glsl"

uniform sampler2DArray materialTextures;
uniform sampler2D indicationImage;

float materialGrey(SurfacePoint point) {
    // Hatching shows no detail finer than a few pixels, and finer detail would make it flicker.
    float level = log2(2.0 * float(textureSize(materialTextures, 0).x) / frame.pixelsPerUnit);
    float texel = textureLod(materialTextures, vec3(point.material.xy, point.materialTexture), level).r;
    return mix(1.0, point.material.z * texel, settings.toneMaterial);
}

// Indication mapping (Freudenberg 2001): how much lighter a point is drawn than it is lit.
float indicationAt(SurfacePoint point) {
    float fromImage = 2.0 * textureLod(indicationImage, point.material.xy, 0.0).r - 1.0;
    return settings.toneIndication * (settings.toneIndicationImage ? fromImage : point.material.w);
}

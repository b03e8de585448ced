// The surface as surface.vert hands it to a fragment shader.
#include "surface_point.glsl"

layout(location = 0) in vec4 positionAndWeight;
layout(location = 1) in vec4 normalAndCavity;
layout(location = 2) in vec4 alongUAndU;
layout(location = 3) in vec4 alongVAndV;
layout(location = 4) flat in uint chart;
layout(location = 5) in vec4 material;
layout(location = 6) flat in uint materialTexture;
layout(location = 7) flat in uint flags;

SurfacePoint rasterisedPoint() {
    vec3 normal = normalize(gl_FrontFacing ? normalAndCavity.xyz : -normalAndCavity.xyz);
    return SurfacePoint(positionAndWeight.xyz, normal, normalAndCavity.w, vec2(alongUAndU.w, alongVAndV.w),
                        alongUAndU.xyz, alongVAndV.xyz, positionAndWeight.w, material, materialTexture,
                        flags);
}

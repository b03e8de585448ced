// The surface as surface.vert hands it to a fragment shader.
#include "layers.glsl"

layout(location = 0) in vec4 positionAndWeight;
layout(location = 1) in vec4 normalAndCavity;
layout(location = 2) in vec4 alongUAndU;
layout(location = 3) in vec4 alongVAndV;
layout(location = 4) flat in uint chart;
layout(location = 5) flat in uint flags;
layout(location = 6) flat in uvec4 maps;
layout(location = 7) in mat4 paint;
layout(location = 11) flat in uint lookNumber;

// It also takes the look and the bearing of the point.
SurfacePoint rasterisedPoint() {
    vec3 normal = normalize(gl_FrontFacing ? normalAndCavity.xyz : -normalAndCavity.xyz);
    SurfacePoint point =
        SurfacePoint(positionAndWeight.xyz, normal, normalAndCavity.w, vec2(alongUAndU.w, alongVAndV.w),
                     alongUAndU.xyz, alongVAndV.xyz, positionAndWeight.w, paint, maps, flags);
    takeLook(lookNumber);
    takeBearing(point);
    return point;
}

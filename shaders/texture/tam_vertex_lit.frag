// TAM with the weights that tam_vertex_lit.vert found.
#include "texture/tam_blend.glsl"
#include "tone.glsl"

layout(early_fragment_tests) in;

layout(location = 0) in vec2 uv;
layout(location = 1) in vec4 positionAndCavity;
layout(location = 2) in TamWeights front;
layout(location = 4) in TamWeights back;

layout(location = 0) out float density;

// The ground has only four vertices, and none of them is in the shadow.
TamWeights groundWeights() {
    SurfacePoint point;
    point.position = positionAndCavity.xyz;
    point.normal = vec3(0.0, 1.0, 0.0);
    return tamWeights(groundTone(point, sunlightAt(point)));
}

void main() {
    TamWeights weights = gl_FrontFacing ? front : back;
    if (kWithGround && positionAndCavity.w < 0.0) weights = groundWeights();
    density = tamDensity(weights, uv);
}

// TAM with the weights that tam_vertex_lit.vert found.
#include "texture/tam_blend.glsl"
#include "tone.glsl"

layout(early_fragment_tests) in;

layout(location = 0) in vec2 uv;
layout(location = 1) in vec3 position;
layout(location = 6) flat in uint flags;
layout(location = 2) in TamWeights front;
layout(location = 4) in TamWeights back;
layout(location = 7) in vec3 inkColor;

layout(location = 0) out vec4 ink;

// The ground has only four vertices, and none of them is in the shadow.
TamWeights groundWeights() {
    return tamWeights(max(groundTone(position, shadowAt(position, vec3(0.0, 1.0, 0.0), flags)), 0.0));
}

void main() {
    TamWeights weights = gl_FrontFacing ? front : back;
    if (isGround(flags)) weights = groundWeights();
    ink = inkFromCover(tamCover(weights, uv), inkColor);
}

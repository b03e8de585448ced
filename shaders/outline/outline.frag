// Inks an outline with the brush of the hatching.
#include "brush.glsl"

layout(location = 0) noperspective in vec4 alongAcrossWidthOpacity;

layout(location = 0) out float density;

void main() {
    vec4 here = alongAcrossWidthOpacity;
    density = densityFromCover(here.w * brushCover(here.y, here.z, vec2(here.x, 0.0), 0.5 + here.x));
}

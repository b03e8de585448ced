// Extrudes all outlines as one triangle strip, which narrows to nothing where they are hidden.
#include "bow.glsl"
#include "brush.glsl"

// Each span between two points is cut into this many, so that large pictures show no corners.
uniform int subdivisions;
uniform usamplerBuffer outlinePoints;  // OutlinePoint in outline_shape.comp

layout(location = 0) noperspective out vec4 alongAcrossWidthOpacity;

mat2x4 pointAt(int index) {
    return mat2x4(uintBitsToFloat(texelFetch(outlinePoints, 2 * index)),
                  uintBitsToFloat(texelFetch(outlinePoints, 2 * index + 1)));
}

void main() {
    int rung = gl_VertexID >> 1;
    mat2x4 from = pointAt(rung / subdivisions);
    mat2x4 to = pointAt((rung + subdivisions - 1) / subdivisions);
    bool inked = from[0].z > 0.0 && to[0].z > 0.0;
    float share = float(rung % subdivisions) / float(subdivisions);
    if (!inked) share = from[0].z > 0.0 ? 1.0 : 0.0;

    mat2x4 point = from + share * (to - from);
    float bow = offsetAt(bowOf(to[0].xy - from[0].xy, from[1].xy, to[1].xy), share);
    float across = inked ? brushReach(point[0].z) * (float(gl_VertexID & 1) * 2.0 - 1.0) : 0.0;

    alongAcrossWidthOpacity = vec4(point[1].z, across, point[0].zw);
    gl_Position = clipFromPixel(point[0].xy + (bow + across) * point[1].xy);
}

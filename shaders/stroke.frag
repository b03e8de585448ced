// Inks a stroke: tapered, antialiased and textured by the brush.
#include "frame.glsl"
#include "ink.glsl"

layout(binding = 0) uniform sampler2D brush;

layout(location = 0) noperspective in vec3 alongAcrossWidth;
layout(location = 1) flat in vec4 lengthOpacityBrush;

layout(location = 0) out float density;

void main() {
    float along = alongAcrossWidth.x;
    float across = alongAcrossWidth.y;
    float width = alongAcrossWidth.z * taperProfile(along, lengthOpacityBrush.x, settings.strokeTaper);
    float gaps = texture(brush, vec2(along, across) / vec2(256.0, 16.0) + lengthOpacityBrush.zw).r;
    float opacity = lengthOpacityBrush.y * (1.0 - settings.strokeTexture * gaps);
    density = densityFromCover(opacity * lineCover(across * frame.scale, width * frame.scale));
}

// Hands on the two colours, since a software driver reads flat inputs much faster than uniforms.
#include "frame.glsl"
#include "fullscreen.glsl"

layout(location = 0) flat out vec4 bare;
layout(location = 1) flat out vec4 inked;

void main() {
    bare = frame.transparent > 0.0 ? vec4(settings.inkColor, 0.0) : vec4(settings.paperColor, 1.0);
    inked = vec4(settings.inkColor, 1.0);
    gl_Position = fullscreenCorner();
}

// As fullscreen.vert. A software driver reads these two much faster than it reads uniforms.
#include "frame.glsl"

layout(location = 0) flat out vec4 bare;
layout(location = 1) flat out vec4 inked;

void main() {
    bare = frame.transparent > 0.0 ? vec4(settings.inkColor, 0.0) : vec4(settings.paperColor, 1.0);
    inked = vec4(settings.inkColor, 1.0);
    gl_Position = vec4(4.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1) - 1.0, 0.0, 1.0);
}

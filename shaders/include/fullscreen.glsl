// One triangle that covers the viewport.

vec4 fullscreenCorner() {
    return vec4(4.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1) - 1.0, 0.0, 1.0);
}
